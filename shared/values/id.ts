import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { z } from "zod";

export type Id = string;
export type UserId = Id;
export type FirmId = Id;
export type WorkspaceId = Id;
export type CommandId = Id;

const ID_BYTES = 12;
const ID_PATTERN = /^[0-9a-f]{24}$/;

export const idSchema = z.string().regex(ID_PATTERN, "is not a valid id");
export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, "is not a SHA-256 digest");

export function isId(value: unknown): value is Id {
  return typeof value === "string" && ID_PATTERN.test(value);
}

/** Ids that sort as their numbers do, for rows that only the server numbers. */
export function numberedId(number: number): Id {
  return number.toString(16).padStart(2 * ID_BYTES, "0");
}

export function newId(): Id {
  return bytesToHex(randomBytes(ID_BYTES));
}

/** The same parts give the same id everywhere, so two devices that record one fact offline end with one row. */
export function deriveId(...parts: readonly (string | number | null)[]): Id {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(parts))).subarray(0, ID_BYTES));
}
