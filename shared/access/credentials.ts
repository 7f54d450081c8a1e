import { z } from "zod";

export const MIN_PASSWORD_CHARS = 10;
const MAX_PASSWORD_CHARS = 256;

/** Addresses are stored, and so compared, trimmed and in lower case. */
export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254, "is too long")
  .regex(/^[^\s@<>()[\]\\,;:"\p{C}]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u, "must look like name@example.com");

export const passwordSchema = z.string().max(MAX_PASSWORD_CHARS, `must be at most ${MAX_PASSWORD_CHARS} characters`);
export const newPasswordSchema = passwordSchema.min(
  MIN_PASSWORD_CHARS,
  `must be at least ${MIN_PASSWORD_CHARS} characters`,
);

/** From an authenticator app, or a recovery code, as it was typed. */
export const codeSchema = z.string().max(100, "is too long");
