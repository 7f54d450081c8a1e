import { Denied } from "../../http/denied.ts";

/** Crockford's base 32, which leaves out the letters that look like digits. */
export const RECOVERY_ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
/** 80 bits, so that a fast hash without a key is enough to store them. */
export const RECOVERY_CHARS = 16;

export interface TypedCode {
  kind: "app" | "recovery";
  text: string;
}

/** Forgives spaces, dashes, case, full-width characters, and letters typed for the digits that they look like. */
export function readCode(typed: string): TypedCode {
  const text = typed
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replaceAll("o", "0")
    .replace(/[il]/g, "1");
  if (/^\d{6}$/.test(text)) return { kind: "app", text };
  if (text.length === RECOVERY_CHARS) return { kind: "recovery", text };
  throw new Denied(400, `A code from the app has 6 digits, and a recovery code has ${RECOVERY_CHARS} characters.`);
}
