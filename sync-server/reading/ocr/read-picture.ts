import type { Page, Word } from "#shared/readers/layout/page.ts";
import { type InvoiceReading, UnreadableFile } from "#shared/readers/reading.ts";
import { type Picture, turnedClockwise } from "../picture.ts";
import { findStrips, type Strip } from "./find-strips.ts";
import { loadModels, type Models } from "./models.ts";
import { readStrip } from "./read-strip.ts";

const MAX_STRIPS = 1500;
const MIN_CONFIDENCE = 0.5;
const SAMPLE_STRIPS = 5;
const CLEARLY_UPRIGHT = 0.93;
/** The share of a strip's thickness that its letters fill. */
const LETTER_SHARE = 0.8;

export interface ScannedPage extends Page {
  turn: InvoiceReading["turn"];
}

/** Finds which way is up, and gives the words as they would stand on a level page. */
export async function readPicture(original: Picture): Promise<ScannedPage> {
  const models = await loadModels();
  const asGiven = await findStrips(original, models);
  const sideways = Math.abs(asGiven.tilt) > Math.PI / 4;
  const picture = sideways ? await turnedClockwise(original, 90) : original;
  const { strips, tilt } = sideways ? await findStrips(picture, models) : asGiven;
  if (strips.length > MAX_STRIPS) throw new UnreadableFile("This page holds too much text to be read from a picture.");
  const flip = (await isUpsideDown(picture, strips, models)) ? Math.PI : 0;
  const words: Word[] = [];
  for (const strip of strips) {
    const read = await readStrip(picture, { ...strip, angle: strip.angle + flip }, models);
    if (read.text && read.confidence >= MIN_CONFIDENCE) words.push({ ...read, ...levelled(strip, tilt + flip) });
  }
  const turns = sideways ? ([90, 270] as const) : ([undefined, 180] as const);
  return { words, turn: turns[flip ? 1 : 0] };
}

async function isUpsideDown(picture: Picture, strips: readonly Strip[], models: Models): Promise<boolean> {
  const sample = strips.toSorted((a, b) => b.length * b.thickness - a.length * a.thickness).slice(0, SAMPLE_STRIPS);
  const confidenceAt = async (flip: number): Promise<number> => {
    let sum = 0;
    for (const strip of sample)
      sum += (await readStrip(picture, { ...strip, angle: strip.angle + flip }, models)).confidence;
    return sum / sample.length;
  };
  const upright = await confidenceAt(0);
  return upright < CLEARLY_UPRIGHT && (await confidenceAt(Math.PI)) > upright;
}

function levelled(strip: Strip, tilt: number): Omit<Word, "text"> {
  const x = strip.x * Math.cos(tilt) + strip.y * Math.sin(tilt);
  const y = strip.y * Math.cos(tilt) - strip.x * Math.sin(tilt);
  const height = strip.thickness * LETTER_SHARE;
  const width = Math.max(1, strip.length - strip.thickness / 2);
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}
