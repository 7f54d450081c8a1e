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
const CERTAIN_SPACE_CHANCE = 0.35;
const SPACE_PITCHES = 1.4;

interface Letter {
  text: string;
  chance: number;
  /** That a space comes before it. */
  spaceChance: number;
  /** From the letter before, in the recogniser's steps. */
  distance: number;
}

export interface StripText {
  text: string;
  confidence: number;
}

export async function readStrip(picture: Picture, strip: Strip, models: Models): Promise<StripText> {
  const letters = decode(await models.recognise(cutOut(picture, strip)), models.alphabet);
  const confidence = letters.reduce((sum, { chance }) => sum + chance, 0) / (letters.length || 1);
  return { text: withSpaces(letters).trim(), confidence };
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
  let lastStep = 0;
  for (let step = 0; step * stride < values.length; step += 1) {
    const chances = values.subarray(step * stride, (step + 1) * stride);
    const best = indexOfLargest(chances);
    if (best === 0 || best === space) spaceChance = Math.max(spaceChance, chances[space] ?? 0);
    else if (best !== previous) {
      letters.push({ text: alphabet[best] ?? "", chance: chances[best] ?? 0, spaceChance, distance: step - lastStep });
      [spaceChance, lastStep] = [0, step];
    }
    previous = best;
  }
  return letters;
}

/** A narrow letter in a till's fixed-width type looks like a space to the recogniser, but stands no further off. */
function withSpaces(letters: readonly Letter[]): string {
  const distances = letters
    .slice(1)
    .flatMap(({ distance, spaceChance }) => (spaceChance < SPACE_CHANCE ? distance : []));
  const pitch = distances.reduce((sum, distance) => sum + distance, 0) / (distances.length || 1);
  const startsWord = ({ spaceChance, distance }: Letter): boolean =>
    spaceChance >= CERTAIN_SPACE_CHANCE || (spaceChance >= SPACE_CHANCE && distance >= pitch * SPACE_PITCHES);
  return letters.map((letter) => (startsWord(letter) ? ` ${letter.text}` : letter.text)).join("");
}

function indexOfLargest(values: Float32Array): number {
  let best = 0;
  for (let index = 1; index < values.length; index += 1) if ((values[index] ?? 0) > (values[best] ?? 0)) best = index;
  return best;
}
