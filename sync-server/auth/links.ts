import { createHmac } from "node:crypto";
import { readFact } from "../storage/facts.ts";
import type { Database } from "../storage/schema.ts";
import { hashToken } from "./tokens.ts";

/** Also the first part of the link's path. */
type Purpose = "set-up" | "invitation" | "reset-password";

/**
 * A link's token is derived from its row's id and a key that is kept outside the database. So the link can be shown
 * again, and mailed later, while a copy of the database alone yields no token.
 */
export interface Links {
  token(purpose: Purpose, id: string): string;
  url(db: Database, purpose: Purpose, id: string): Promise<string>;
}

/** Never taken from a request: its Host header is whatever the sender likes. */
export async function publicAddress(db: Database): Promise<string> {
  const address = await readFact(db, "address");
  if (!address) throw new Error("This folder's server has never run, so its address is not known.");
  return address;
}

export function createLinks(key: Buffer): Links {
  const token: Links["token"] = (purpose, id) =>
    createHmac("sha256", key).update(`${purpose} ${id}`).digest("base64url");
  return { token, url: async (db, purpose, id) => `${await publicAddress(db)}/${purpose}/${token(purpose, id)}` };
}

/** After the key has been replaced, the links that are shown and mailed from then on must be the ones that work. */
export async function adoptKey(db: Database, links: Links): Promise<void> {
  const holders = [
    [
      "invitations",
      "invitation",
      db.selectFrom("invitations").select(["id", "tokenHash"]).where("state", "=", "pending"),
    ],
    ["passwordResets", "reset-password", db.selectFrom("passwordResets").select(["id", "tokenHash"])],
  ] as const;
  for (const [table, purpose, rows] of holders) {
    for (const row of await rows.execute()) {
      const tokenHash = hashToken(links.token(purpose, row.id));
      if (tokenHash !== row.tokenHash)
        await db.updateTable(table).set({ tokenHash }).where("id", "=", row.id).execute();
    }
  }
}
