import { median } from "#shared/readers/layout/page.ts";
import type { Picture } from "../picture.ts";

const CERTAIN_CHANCE = 0.35;
const SOME_CHANCE = 0.02;
const FAINT_CHANCE = 0.001;
/** In multiples of the line's usual step from one letter to the next. */
const WIDE_STEP = 1.4;
/** In multiples of the line's usual gap between letters, and in pixels. */
const WIDE_GAP = 3.5;
const MIN_GAP_PIXELS = 8;
const NARROW = /[filrtj1.,:']/;

export interface Letter {
  text: string;
  chance: number;
  /** That a space comes before it. */
  spaceChance: number;
  x: number;
}

/**
 * The recogniser, trained mostly on Chinese, seldom ranks a space first, and suspects one beside every narrow letter of
 * a till's fixed-width type. So a space that it is unsure of needs a wide step there, and elsewhere a gap in the ink
 * makes up for a faint chance.
 */
export function withSpaces(letters: readonly Letter[], line: Picture): string {
  const inked = inkedColumns(line);
  const spaced = letters.map((letter, index) => {
    const from = letters[index - 1]?.x ?? letter.x;
    return { ...letter, step: letter.x - from, gap: widestGap(inked.slice(from, letter.x)) };
  });
  const inWords = spaced.slice(1).filter(({ spaceChance }) => spaceChance < SOME_CHANCE);
  const wideStep = (WIDE_STEP * inWords.reduce((sum, { step }) => sum + step, 0)) / (inWords.length || 1);
  const wideGap = Math.max(MIN_GAP_PIXELS, WIDE_GAP * median(inWords.map(({ gap }) => gap)));
  const words = spaced.map(({ text, spaceChance, step, gap }, index) => {
    const narrow = NARROW.test(`${letters[index - 1]?.text ?? ""}${text}`);
    const startsWord = narrow
      ? spaceChance >= CERTAIN_CHANCE || (spaceChance >= SOME_CHANCE && step >= wideStep)
      : spaceChance >= SOME_CHANCE || (spaceChance >= FAINT_CHANCE && gap >= wideGap);
    return startsWord ? ` ${text}` : text;
  });
  return words.join("");
}

function inkedColumns({ pixels, width, height }: Picture): boolean[] {
  const contrasts = Array.from({ length: width }, (_, column) => {
    let [darkest, lightest] = [255, 0];
    // The top and bottom may show the lines above and below.
    for (let row = height >> 2; row < height - (height >> 2); row += 1) {
      const shade = pixels[row * width + column] ?? 0;
      [darkest, lightest] = [Math.min(darkest, shade), Math.max(lightest, shade)];
    }
    return { darkest, lightest };
  });
  const ink = Math.min(...contrasts.map(({ darkest }) => darkest));
  const paper = median(contrasts.map(({ lightest }) => lightest));
  return contrasts.map(({ darkest }) => darkest < paper - (paper - ink) / 3);
}

function widestGap(inked: readonly boolean[]): number {
  let [widest, run] = [0, 0];
  for (const ink of inked) {
    run = ink ? 0 : run + 1;
    widest = Math.max(widest, run);
  }
  return widest;
}
