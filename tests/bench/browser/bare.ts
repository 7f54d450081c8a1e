import { once } from "node:events";
import { join } from "node:path";
import { serve } from "@hono/node-server";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { build } from "vite";
import { readDatabase } from "#server/storage/open-storage.ts";
import { csvPage } from "#server/sync/csv-page.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { Bench } from "../bench.ts";
import { PlainBrowser } from "./plain-browser.ts";

const TYPES = { text: "text", integer: "bigint", flag: "boolean", json: "json" };

async function tablesOf({ folder, workspaces }) {
  return readDatabase({ dataFolder: folder }, async (db) => {
    const tables = [];
    for (const table of TABLES) {
      const { csv } = await csvPage(db, workspaces[0].id, table, "", 10_000_000);
      const columns = Object.entries(table.columns).map(([name, { kind }]) => `"${name}" ${TYPES[kind]}`);
      const create = `create table "${table.name}" ("workspaceId" text, ${columns}, primary key ("workspaceId", id))`;
      if (csv.rows > 0) tables.push({ name: table.name, create, text: csv.text });
    }
    return tables;
  });
}

/** PGlite with its defaults, in a worker on OPFS, with a workspace's rows and no index but the primary keys. */
export class BarePglite {
  #browser: PlainBrowser | undefined;
  #profile = "";

  private constructor(
    readonly bench: Bench,
    readonly port: number,
    readonly tables: { name: string; create: string }[],
  ) {}

  static async serve(bench: Bench, firm): Promise<BarePglite> {
    const root = await bench.folder();
    const source = join(import.meta.dirname, "bare");
    await build({
      root: source,
      configFile: false,
      logLevel: "error",
      worker: { format: "es" },
      build: { outDir: root },
    });
    const tables = await tablesOf(firm);
    const app = new Hono()
      .get("/rows/:name", (c) => c.text(tables.find(({ name }) => name === c.req.param("name")).text))
      .use("/assets/*", async (c, next) => {
        await next();
        c.header("cache-control", "public, max-age=31536000, immutable");
      })
      .get("*", serveStatic({ root }));
    const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });
    await once(server, "listening");
    const bare = new BarePglite(
      bench,
      server.address().port,
      tables.map(({ name, create }) => ({ name, create })),
    );
    bench.atEnd(async () => {
      await bare.closeBrowser();
      server.close();
    });
    return bare;
  }

  /** In a new browser, which is closed afterwards. */
  async firstStart(): Promise<{ startMs: number; copyMs: number }> {
    this.#profile = await this.bench.folder();
    await this.#open("/");
    const times = await this.#ask({ firstStart: [this.tables] });
    await this.#ask({ close: [] });
    await this.closeBrowser();
    return times;
  }

  /** Starts that browser again, and leaves it open. Returns the milliseconds from navigation to a first page of rows. */
  async reopen(): Promise<number> {
    await this.#open("/?reopen");
    return this.#browser.evaluate("reopened");
  }

  /** After `reopen`. */
  time(text: string, parameters: unknown[] = []): Promise<{ ms: number; rows: object[] }> {
    return this.#ask({ time: [text, parameters] });
  }

  async closeBrowser(): Promise<void> {
    await this.#browser?.close();
  }

  async #open(path: string): Promise<void> {
    await this.closeBrowser();
    this.#browser = await PlainBrowser.start(this.#profile);
    await this.#browser.goTo(`http://localhost:${this.port}${path}`);
    await this.#browser.until("globalThis.ask");
  }

  #ask(order: object) {
    return this.#browser.evaluate(`ask(${JSON.stringify(order)})`);
  }
}
