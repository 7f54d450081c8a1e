import { cp, mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SERVER_MIGRATIONS } from "#server/storage/migrations/index.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { deriveId } from "#shared/values/id.ts";
import { ServerProcess } from "#tests/browser/support/server-process.ts";
import { type FirmPlan, type SeededFirm, seedFirm } from "./seed/firm.ts";

const SEEDS = join(tmpdir(), "counterfoil-bench-seeds");
const ROLES = ["accountant", "clientOwner"];

export const SMALL: FirmPlan = { workspaces: 1, invoices: 5000, roles: ROLES };
export const LARGE: FirmPlan = { workspaces: 1, invoices: 50_000, roles: ROLES };

export interface Figure {
  key: string;
  value: number;
  /** The measurements that it comes from, with their units. */
  detail: string;
}

export interface Measure {
  keys: string[];
  run(bench: Bench): Promise<Figure[]>;
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((values.length * percent) / 100) - 1)];
}

export const median = (values: readonly number[]) => percentile(values, 50);

/** Made once a day for each plan, since the books end today. */
async function seeded(plan: FirmPlan): Promise<SeededFirm> {
  const today = new Date().toISOString().slice(0, 10);
  const folder = join(SEEDS, deriveId(JSON.stringify(plan), today, SERVER_MIGRATIONS.length, RECORD_MIGRATIONS.length));
  const known = await readFile(join(folder, "firm.json"), "utf8").catch(() => null);
  if (known) return { ...JSON.parse(known), folder };
  await mkdir(SEEDS, { recursive: true });
  const draft = await mkdtemp(`${folder}-`);
  await writeFile(join(draft, "firm.json"), JSON.stringify(await seedFirm(draft, plan)));
  await rename(draft, folder).catch(() => rm(draft, { recursive: true }));
  return seeded(plan);
}

/** What one measure is given. All that it has started is ended after it. */
export class Bench {
  readonly #endings: (() => unknown)[] = [];

  constructor(readonly runs: number) {}

  atEnd(end: () => unknown): void {
    this.#endings.push(end);
  }

  async folder(): Promise<string> {
    const folder = await mkdtemp(join(tmpdir(), "counterfoil-bench-"));
    this.atEnd(() => rm(folder, { recursive: true, force: true }));
    return folder;
  }

  /** The production build, on a copy of a seeded firm. */
  async serve(plan: FirmPlan, options = {}): Promise<SeededFirm & { server: ServerProcess; url: string }> {
    const [firm, folder] = [await seeded(plan), await this.folder()];
    await cp(firm.folder, folder, { recursive: true });
    const server = new ServerProcess("serve", folder, options);
    this.atEnd(() => server.kill());
    await server.start();
    return { ...firm, folder, server, url: `http://127.0.0.1:${server.port}` };
  }

  /** Runs the sides in turn, `runs` times each, so that a change in the machine's load hits them alike. */
  async inTurn<Side extends string, Result>(
    sides: Record<Side, (run: number) => Promise<Result>>,
  ): Promise<Record<Side, Result[]>> {
    const results = Object.fromEntries(Object.keys(sides).map((side) => [side, []]));
    for (let run = 0; run < this.runs; run++)
      for (const [side, measure] of Object.entries(sides)) results[side].push(await measure(run));
    return results;
  }

  async end(): Promise<void> {
    for (const end of this.#endings.splice(0).reverse()) await end();
  }
}
