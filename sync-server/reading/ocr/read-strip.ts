import type { Picture } from "../picture.ts";
import type { Strip } from "./find-strips.ts";
import type { Models, Output } from "./models.ts";
import { type Letter, withSpaces } from "./spaces.ts";

const HEIGHT = 48;
const MAX_WIDTH = 3200;
/** The recogniser gives one answer for every so many columns. */
const STEP_PIXELS = 8;
const PADDING = 16;
/** Padding that the recogniser knows from its training. */
const GREY = 128;

export interface StripText {
  text: string;
  confidence: number;
}

export async function readStrip(picture: Picture, strip: Strip, models: Models): Promise<StripText> {
  const line = cutOut(picture, strip);
  const letters = decode(await models.recognise(line), models.alphabet);
  const confidence = letters.reduce((sum, { chance }) => sum + chance, 0) / (letters.length || 1);
  return { text: withSpaces(letters, line).trim(), confidence };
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
function decode({ values, stride }: Output, alphabet: readonly string[]): Letter[] {
  const space = stride - 1;
  const letters: Letter[] = [];
  let previous = 0;
  let spaceChance = 0;
  for (let step = 0; step * stride < values.length; step += 1) {
    const chances = values.subarray(step * stride, (step + 1) * stride);
    const best = indexOfLargest(chances);
    if (best === 0 || best === space) spaceChance = Math.max(spaceChance, chances[space] ?? 0);
    else if (best !== previous) {
      letters.push({
        text: alphabet[best] ?? "",
        chance: chances[best] ?? 0,
        spaceChance,
        x: (step + 0.5) * STEP_PIXELS,
      });
      spaceChance = 0;
    }
    previous = best;
  }
  return letters;
}

function indexOfLargest(values: Float32Array): number {
  let best = 0;
  for (let index = 1; index < values.length; index += 1) if ((values[index] ?? 0) > (values[best] ?? 0)) best = index;
  return best;
}
