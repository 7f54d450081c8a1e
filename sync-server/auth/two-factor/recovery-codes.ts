import { randomInt } from "node:crypto";
import type { UserId } from "#shared/values/id.ts";
import type { Work } from "../../sync/transact.ts";
import { hashToken } from "../tokens.ts";
import { RECOVERY_ALPHABET, RECOVERY_CHARS } from "./typed-code.ts";

const CODES_IN_A_SET = 10;

const hashOf = (userId: UserId, code: string): string => hashToken(`${userId} ${code}`);

function newCode(): string {
  return Array.from({ length: RECOVERY_CHARS }, () => RECOVERY_ALPHABET[randomInt(RECOVERY_ALPHABET.length)]).join("");
}

/** Voids the earlier ones. Only hashes are kept, so the codes that this returns cannot be shown again. */
export async function issueRecoveryCodes({ db }: Work, userId: UserId): Promise<string[]> {
  const codes = Array.from({ length: CODES_IN_A_SET }, newCode);
  await db.deleteFrom("recoveryCodes").where("userId", "=", userId).execute();
  await db
    .insertInto("recoveryCodes")
    .values(codes.map((code) => ({ userId, codeHash: hashOf(userId, code) })))
    .execute();
  return codes.map((code) => code.replace(/.{4}(?!$)/g, "$&-"));
}

/** False if the account has no such code left. */
export async function spendRecoveryCode({ db }: Work, userId: UserId, code: string): Promise<boolean> {
  const spent = db
    .deleteFrom("recoveryCodes")
    .where("userId", "=", userId)
    .where("codeHash", "=", hashOf(userId, code));
  return (await spent.returning("userId").execute()).length > 0;
}
