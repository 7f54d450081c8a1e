import { hash, verify } from "@node-rs/argon2";

/** Argon2id, at the cost that OWASP recommends as a minimum. A hash carries its own cost, so this can be raised. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

// Keyboards differ in how they compose "é", and the same password must work from all of them.
const normalized = (password: string): string => password.normalize("NFKC");

export function hashPassword(password: string): Promise<string> {
  return hash(normalized(password), COST);
}

/** Takes as long without a hash as with one, so that timing does not tell which addresses have accounts. */
export async function passwordMatches(password: string, passwordHash: string | null | undefined): Promise<boolean> {
  if (passwordHash) return verify(passwordHash, normalized(password));
  await hashPassword(password);
  return false;
}
