import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { Secret, TOTP } from "otpauth";
import type { UserId } from "#shared/values/id.ts";

// SHA-1, six digits and 30 seconds are the library's defaults, and all that every authenticator app supports.

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function newSecret(): Secret {
  return new Secret({ size: 20 });
}

export function uriOf(secret: Secret, email: string): string {
  return new TOTP({ issuer: "Counterfoil", label: email, secret }).toString();
}

/** The 30-second step that a code belongs to, or null. One step either way allows for a slow hand or a wrong clock. */
export function stepOf(digits: string, secret: Secret, now: string): number | null {
  const timestamp = Date.parse(now);
  const offset = TOTP.validate({ token: digits, secret, timestamp, window: 1 });
  return offset === null ? null : TOTP.counter({ timestamp }) + offset;
}

/** Bound to its owner, so that it opens in no other account's row. */
export function seal(secret: Secret, key: Buffer, owner: UserId): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(owner));
  return Buffer.concat([nonce, cipher.update(secret.bytes), cipher.final(), cipher.getAuthTag()]).toString("base64url");
}

/** Null if it was sealed with another key. */
export function unseal(sealed: string, key: Buffer, owner: UserId): Secret | null {
  const bytes = Buffer.from(sealed, "base64url");
  try {
    const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(-TAG_BYTES));
    const plain = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
    return Secret.fromHex(plain.toString("hex"));
  } catch {
    return null;
  }
}
