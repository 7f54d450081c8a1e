import { median } from "#shared/readers/layout/page.ts";
import { type Picture, resized } from "../picture.ts";
import type { Models } from "./models.ts";

const DETECTION_PIXELS = 1_400_000;
const MAX_ENLARGEMENT = 1.5;
const MAX_SIDE = 4096;
/** The detector halves its input five times. */
const SIDE_STEP = 32;
const TEXT_THRESHOLD = 0.3;
const MIN_MEAN_SCORE = 0.5;
const MIN_BLOB_PIXELS = 12;
/** The detector marks only a line's core; this is the ratio that PP-OCR grows it back by. */
const GROWTH = 1.6;
/** A rounder blob says nothing of the direction of its text. */
const MIN_ELONGATION = 4;

/** A line of text as a tilted rectangle, in the picture's pixels. */
export interface Strip {
  x: number;
  y: number;
  length: number;
  thickness: number;
  /** Clockwise from the horizontal, in radians. */
  angle: number;
}

export interface Strips {
  strips: Strip[];
  /** The angle of most of the text. */
  tilt: number;
}

type Point = readonly [x: number, y: number];

export async function findStrips(picture: Picture, models: Models): Promise<Strips> {
  const scale = Math.min(MAX_ENLARGEMENT, Math.sqrt(DETECTION_PIXELS / (picture.width * picture.height)));
  const stepped = (side: number): number =>
    Math.min(MAX_SIDE, Math.max(1, Math.round((side * scale) / SIDE_STEP)) * SIDE_STEP);
  const small = await resized(picture, stepped(picture.width), stepped(picture.height));
  const { values } = await models.detect(small);
  const [scaleX, scaleY] = [picture.width / small.width, picture.height / small.height];
  const blobs = findBlobs(values, small.width).map((blob) => {
    const points = blob.map(
      (index): Point => [((index % small.width) + 0.5) * scaleX, (Math.floor(index / small.width) + 0.5) * scaleY],
    );
    return { points, angle: directionOf(points) };
  });
  const tilt = commonAngle(blobs.flatMap(({ angle }) => angle ?? []));
  return { tilt, strips: blobs.map(({ points, angle }) => stripAround(points, angle ?? tilt, scaleY)) };
}

function commonAngle(angles: readonly number[]): number {
  const level = angles.filter((angle) => Math.abs(angle) <= Math.PI / 4);
  return level.length * 2 >= angles.length ? median(level) : Math.PI / 2;
}

/** Connected areas of likely text, each as its pixels' indexes. Wipes `scores`. */
function findBlobs(scores: Float32Array, width: number): number[][] {
  const blobs: number[][] = [];
  for (let start = 0; start < scores.length; start += 1) {
    if ((scores[start] ?? 0) < TEXT_THRESHOLD) continue;
    const blob: number[] = [];
    let sum = 0;
    const take = (index: number): void => {
      const score = scores[index] ?? 0;
      if (score < TEXT_THRESHOLD) return;
      scores[index] = 0;
      sum += score;
      blob.push(index);
    };
    take(start);
    for (const index of blob) {
      if (index % width > 0) take(index - 1);
      if (index % width < width - 1) take(index + 1);
      take(index - width);
      take(index + width);
    }
    if (blob.length >= MIN_BLOB_PIXELS && sum / blob.length >= MIN_MEAN_SCORE) blobs.push(blob);
  }
  return blobs;
}

/** The principal axis. */
function directionOf(points: readonly Point[]): number | null {
  const mean = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [centreX, centreY] = [mean(([x]) => x), mean(([, y]) => y)];
  const xx = mean(([x]) => (x - centreX) ** 2);
  const yy = mean(([, y]) => (y - centreY) ** 2);
  const xy = mean(([x, y]) => (x - centreX) * (y - centreY));
  const spread = Math.hypot(xx - yy, 2 * xy);
  return xx + yy + spread < MIN_ELONGATION ** 2 * (xx + yy - spread) ? null : Math.atan2(2 * xy, xx - yy) / 2;
}

function stripAround(points: readonly Point[], angle: number, pixelSize: number): Strip {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const along = extent(points.map(([x, y]) => x * cos + y * sin));
  const across = extent(points.map(([x, y]) => y * cos - x * sin));
  const [length, thickness] = [along.size + pixelSize / 2, across.size + pixelSize / 2];
  const margin = (GROWTH * length * thickness) / (length + thickness);
  return {
    x: along.middle * cos - across.middle * sin,
    y: along.middle * sin + across.middle * cos,
    length: length + margin,
    thickness: thickness + margin,
    angle,
  };
}

function extent(values: readonly number[]): { middle: number; size: number } {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  return { middle: (low + high) / 2, size: high - low };
}
