import { type RefObject, useLayoutEffect, useRef, useState } from "react";

const ZOOMS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4];

/** How a document lies on the scrolling desk. An action that would change nothing is undefined. */
export interface Desk {
  ref: RefObject<HTMLDivElement | null>;
  onScroll(): void;
  zoom: number;
  /** Counted from 0. */
  page: number;
  zoomIn: (() => void) | undefined;
  zoomOut: (() => void) | undefined;
  fit(): void;
  nextPage: (() => void) | undefined;
  previousPage: (() => void) | undefined;
}

function sheetsOn(desk: HTMLElement): HTMLElement[] {
  return [...desk.querySelectorAll<HTMLElement>(".viewer-sheet")];
}

/** The sheet across the desk's upper third. Short sheets at either end never get there, so the ends count for them. */
function pageInView(desk: HTMLElement): number {
  const sheets = sheetsOn(desk);
  if (desk.scrollTop === 0) return 0;
  if (desk.scrollTop + desk.clientHeight >= desk.scrollHeight - 1) return sheets.length - 1;
  const line = desk.getBoundingClientRect().top + desk.clientHeight / 3;
  return sheets.findIndex((sheet) => sheet.getBoundingClientRect().bottom > line);
}

export function useDesk(pageCount: number): Desk {
  const ref = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState(1);
  const [page, setPage] = useState(0);
  const anchor = useRef({ across: 0.5, down: 0 });
  const turnedToTop = useRef<number>(undefined);

  // What was at the top centre of the desk stays there.
  // biome-ignore lint/correctness/useExhaustiveDependencies: it follows each change of zoom
  useLayoutEffect(() => {
    const desk = ref.current;
    const { across, down } = anchor.current;
    desk?.scrollTo(across * desk.scrollWidth - desk.clientWidth / 2, down * desk.scrollHeight);
  }, [zoom]);

  function zoomTo(next: number): void {
    const desk = ref.current;
    if (!desk) return;
    const across = (desk.scrollLeft + desk.clientWidth / 2) / desk.scrollWidth;
    anchor.current = { across, down: desk.scrollTop / desk.scrollHeight };
    setZoom(next);
  }

  function turnTo(next: number): void {
    const desk = ref.current;
    const sheet = desk && sheetsOn(desk)[next];
    if (!desk || !sheet) return;
    desk.scrollTop += sheet.getBoundingClientRect().top - desk.getBoundingClientRect().top - 12;
    turnedToTop.current = desk.scrollTop;
    setPage(next);
  }

  function onScroll(): void {
    if (ref.current && ref.current.scrollTop !== turnedToTop.current) setPage(Math.max(0, pageInView(ref.current)));
  }

  const larger = ZOOMS.find((step) => step > zoom);
  const smaller = ZOOMS.findLast((step) => step < zoom);
  return {
    ref,
    onScroll,
    zoom,
    page,
    zoomIn: larger ? () => zoomTo(larger) : undefined,
    zoomOut: smaller ? () => zoomTo(smaller) : undefined,
    fit: () => zoomTo(1),
    nextPage: page + 1 < pageCount ? () => turnTo(page + 1) : undefined,
    previousPage: page > 0 ? () => turnTo(page - 1) : undefined,
  };
}
