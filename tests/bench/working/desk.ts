import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { readDatabase } from "#server/storage/open-storage.ts";
import type { Person } from "#tests/browser/support/person.ts";
import type { Bench } from "../bench.ts";
import { atSignIn, signIn } from "../browser/accountant.ts";
import { untilListingsAreFilled } from "../browser/listings.ts";
import type { FirmPlan } from "../seed/firm.ts";

/** Between two inputs of a quick typist. */
const PAUSE_MS = 120;

export const INVOICE_ROWS = "table[aria-label=Invoices] tbody tr";

/** An accountant who has signed in, with the server's own database to check their screen against. */
export class Desk {
  private constructor(
    readonly firm,
    readonly person: Person,
    readonly fillingMs: number,
  ) {}

  static async open(bench: Bench, plan: FirmPlan): Promise<Desk> {
    const firm = await bench.serve(plan);
    const person = await signIn(await atSignIn(bench, firm));
    const fillingMs = await untilListingsAreFilled(person, firm);
    await person.page.goto(`${person.origin}/w/${firm.workspaces[0].id}/invoices`);
    await person.page.locator(`${INVOICE_ROWS} a`).first().waitFor();
    await person.untilSyncSays("Up to date");
    return new Desk(firm, person, fillingMs);
  }

  get page() {
    return this.person.page;
  }

  askServer(query: string): Promise<Record<string, string>[]> {
    return readDatabase({ dataFolder: this.firm.folder }, async (db) => (await sql.raw(query).execute(db)).rows);
  }

  pause(): Promise<void> {
    return sleep(PAUSE_MS);
  }

  /** Opens a picker by its key and types in it, so that Enter chooses `label`. */
  async aimAt(key: string, label: string): Promise<void> {
    await this.page.keyboard.press(key);
    await this.page.getByRole("dialog").getByRole("combobox").fill(label);
    await this.page.getByRole("option", { selected: true }).filter({ hasText: label }).waitFor();
    await this.pause();
  }
}
