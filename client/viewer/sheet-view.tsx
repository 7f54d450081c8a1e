import { type ReactNode, useEffect, useRef, useState } from "react";
import { type Sheets, type Size, turned } from "./sheets.ts";

/** Safari on a phone draws nothing on a larger canvas. */
const MAX_CANVAS_PIXELS = 4096 * 4096;
const MAX_CANVAS_SIDE = 16_384;
const REDRAW_AFTER_MS = 80;

function canvasFor({ width, height }: Size, shownWidth: number): HTMLCanvasElement {
  const scale = Math.min(
    (shownWidth * Math.max(devicePixelRatio, 2)) / width,
    Math.sqrt(MAX_CANVAS_PIXELS / (width * height)),
    MAX_CANVAS_SIDE / Math.max(width, height),
  );
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.floor(width * scale));
  canvas.height = Math.max(1, Math.floor(height * scale));
  return canvas;
}

interface Props {
  sheets: Sheets;
  index: number;
  turn: number;
}

/** Drawn only while it is in or near view. The last picture stays, stretched, until a sharper one is ready. */
export function SheetView({ sheets, index, turn }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>(sheets.first);
  const [shownWidth, setShownWidth] = useState(0);
  const [isNear, setIsNear] = useState(false);
  const [hasFailed, setHasFailed] = useState(false);

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const nearness = new IntersectionObserver((entries) => setIsNear(entries.at(-1)?.isIntersecting ?? false), {
      root: element.closest(".viewer-desk"),
      rootMargin: "100%",
    });
    const resizing = new ResizeObserver(() => setShownWidth(element.clientWidth));
    for (const observer of [nearness, resizing]) observer.observe(element);
    return () => {
      for (const observer of [nearness, resizing]) observer.disconnect();
    };
  }, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a picture that lies another way must not be stretched to fit
  useEffect(() => holder.current?.replaceChildren(), [turn, isNear]);

  useEffect(() => {
    if (!isNear || shownWidth === 0) return;
    const outdated = new AbortController();
    async function draw(): Promise<void> {
      const sheet = await sheets.sheet(index);
      outdated.signal.throwIfAborted();
      setSize(sheet);
      const canvas = canvasFor(turned(sheet, turn), shownWidth);
      await sheet.draw(canvas, turn, outdated.signal);
      outdated.signal.throwIfAborted();
      holder.current?.replaceChildren(canvas);
      setHasFailed(false);
    }
    const delayMs = holder.current?.hasChildNodes() ? REDRAW_AFTER_MS : 0;
    const timer = setTimeout(() => draw().catch(() => outdated.signal.aborted || setHasFailed(true)), delayMs);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [sheets, index, turn, isNear, shownWidth]);

  const { width, height } = turned(size, turn);
  return (
    <div className="viewer-sheet" style={{ aspectRatio: `${width} / ${height}` }}>
      <div ref={holder} role="img" aria-label={`Page ${index + 1}`} />
      {hasFailed && <p>This page could not be drawn. Download the file to see it.</p>}
    </div>
  );
}
