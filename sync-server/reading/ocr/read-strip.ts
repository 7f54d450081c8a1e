import type { Picture } from "../picture.ts";
import type { Strip } from "./find-strips.ts";
import type { Models, Output } from "./models.ts";

const HEIGHT = 48;
const MAX_WIDTH = 3200;
const PADDING = 16;
/** Padding that the recogniser knows from its training. */
const GREY = 128;
/** The recogniser, trained mostly on Chinese, seldom ranks a space first, but gives it no chance where there is none. */
const SPACE_CHANCE = 0.02;

export interface StripText {
  text: string;
  confidence: number;
}

export async function readStrip(picture: Picture, strip: Strip, models: Models): Promise<StripText> {
  return decode(await models.recognise(cutOut(picture, strip)), models.alphabet);
}

function cutOut(picture: Picture, strip: Strip): Picture {
  const textWidth = Math.min(MAX_WIDTH, Math.ceil((HEIGHT * strip.length) / strip.thickness));
  const width = textWidth + PADDING;
  const pixels = new Uint8Array(width * HEIGHT).fill(GREY);
  const [cos, sin] = [Math.cos(strip.angle), Math.sin(strip.angle)];
  for (let row = 0; row < HEIGHT; row += 1) {
    const across = ((row + 0.5) / HEIGHT - 0.5) * strip.thickness;
    for (let column = 0; column < textWidth; column += 1) {
      const along = ((column + 0.5) / textWidth - 0.5) * strip.length;
      const [x, y] = [strip.x + along * cos - across * sin, strip.y + along * sin + across * cos];
      pixels[row * width + column] = shadeAt(picture, x - 0.5, y - 0.5);
    }
  }
  return { pixels, width, height: HEIGHT };
}

function shadeAt({ pixels, width, height }: Picture, x: number, y: number): number {
  const [insideX, insideY] = [Math.max(0, Math.min(width - 1.001, x)), Math.max(0, Math.min(height - 1.001, y))];
  const [right, down] = [insideX % 1, insideY % 1];
  const corner = Math.floor(insideY) * width + Math.floor(insideX);
  const upper = (pixels[corner] ?? 0) * (1 - right) + (pixels[corner + 1] ?? 0) * right;
  const lower = (pixels[corner + width] ?? 0) * (1 - right) + (pixels[corner + width + 1] ?? 0) * right;
  return upper * (1 - down) + lower * down;
}

/** Greedy CTC: the likeliest class of each step, with repeats and blanks dropped. */
function decode({ values, stride }: Output, alphabet: readonly string[]): StripText {
  const space = stride - 1;
  const chances: number[] = [];
  let text = "";
  let previous = 0;
  let spaceChance = 0;
  for (let start = 0; start < values.length; start += stride) {
    const step = values.subarray(start, start + stride);
    const best = indexOfLargest(step);
    if (best === 0 || best === space) spaceChance = Math.max(spaceChance, step[space] ?? 0);
    else if (best !== previous) {
      text += `${spaceChance >= SPACE_CHANCE ? " " : ""}${alphabet[best] ?? ""}`;
      chances.push(step[best] ?? 0);
      spaceChance = 0;
    }
    previous = best;
  }
  return { text: text.trim(), confidence: chances.reduce((sum, chance) => sum + chance, 0) / (chances.length || 1) };
}

function indexOfLargest(values: Float32Array): number {
  let best = 0;
  for (let index = 1; index < values.length; index += 1) if ((values[index] ?? 0) > (values[best] ?? 0)) best = index;
  return best;
}
