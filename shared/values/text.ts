import { z } from "zod";

export const MAX_NAME_CHARS = 300;
export const MAX_DESCRIPTION_CHARS = 2000;

/** PostgreSQL holds neither NUL nor half a surrogate pair, so one such text would stop every device's sync. */
export function isStorable(text: string): boolean {
  return !text.includes("\0") && text.isWellFormed();
}

/** As much of a text as can be stored in `maxChars`. The cut never leaves half a character. */
export function cutToFit(text: string, maxChars: number): string {
  return text
    .slice(0, maxChars)
    .replace(/\p{Cs}/gu, "")
    .replaceAll("\0", "");
}

/** Without line breaks and other control characters, which would end a record or hide text. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, " ").trim();
}

export function textSchema(maxChars: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxChars, `must be at most ${maxChars} characters`)
    .refine(isStorable, "holds a character that cannot be stored");
}

export const nameSchema = textSchema(MAX_NAME_CHARS).min(1, "must not be empty");
export const descriptionSchema = textSchema(MAX_DESCRIPTION_CHARS);

/** `count(1, "line")` is "1 line"; `count(3, "entity", "entities")` is "3 entities". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount.toLocaleString("en")} ${amount === 1 ? singular : plural}`;
}
