import { PGlite } from "@electric-sql/pglite";
import { type CompiledQuery, type DatabaseConnection, type Dialect, type Driver, Kysely } from "kysely";
import { pgliteDialect } from "#client/copy/pglite-dialect.ts";
import { sqliteInMemory } from "#tests/support/sqlite.ts";

export const DISK_FAULTS = ["error", "crash", "crashAfterCommit"] as const;
export type DiskFault = (typeof DISK_FAULTS)[number];

const STAGED = "The simulated disk failed.";

export function isStaged(error: unknown): boolean {
  return String(error).includes(STAGED);
}

/** Makes an empty database. */
export type Blank = () => Promise<Dialect>;

export const blankSqlite: Blank = async () => sqliteInMemory();

let sharedPglite: Promise<PGlite> | undefined;

/** PGlite takes seconds to start, so a process has one, and only one disk at a time may use it. */
export const blankPglite: Blank = async () => {
  sharedPglite ??= PGlite.create();
  const pg = await sharedPglite;
  await pg.exec("drop schema public cascade; create schema public");
  return pgliteDialect({ query: pg.query.bind(pg), close: async () => {} } as PGlite);
};

/** A real database that outlives the processes that use it. It can fail at a chosen statement, and forget commits. */
export class Disk<Tables> {
  readonly #blank: Blank;
  #dialect!: Dialect;
  #driver!: Driver;
  #commits: CompiledQuery[][] = [];
  #open: { writes: CompiledQuery[]; effects: (() => void)[] } | null = null;
  #planned: { fault: DiskFault; countdown: number } | null = null;
  #process: object | null = null;
  /** For the simulation's own use. It never fails. */
  steady!: Kysely<Tables>;

  constructor(blank: Blank) {
    this.#blank = blank;
  }

  get commits(): number {
    return this.#commits.length;
  }

  /** Starts again from nothing, and keeps only the first `count` commits. */
  async rewindTo(count: number): Promise<void> {
    await this.close();
    this.#dialect = await this.#blank();
    this.#driver = this.#dialect.createDriver();
    await this.#driver.init();
    this.#commits = this.#commits.slice(0, count);
    const connection = await this.#driver.acquireConnection();
    for (const write of this.#commits.flat()) await connection.executeQuery(write);
    await this.#driver.releaseConnection(connection);
    this.steady = this.#handle(() => {});
  }

  /** The handle of a new process. That of the one before fails from now on. */
  mount(onFault: (fault: DiskFault) => void): Kysely<Tables> {
    const process = {};
    this.#process = process;
    return this.#handle((moment) => {
      if (this.#process !== process) throw new Error(STAGED);
      const planned = this.#planned;
      if (!planned || (planned.fault === "crashAfterCommit") !== (moment === "committed")) return;
      if (planned.countdown-- > 0) return;
      this.#planned = null;
      if (planned.fault !== "error") this.#process = null;
      onFault(planned.fault);
      throw new Error(STAGED);
    });
  }

  /** Fails after so many more statements, or commits in the case of `crashAfterCommit`. */
  plan(fault: DiskFault, countdown: number): void {
    this.#planned = { fault, countdown };
  }

  mend(): void {
    this.#planned = null;
  }

  /** Runs at the very moment that the open transaction commits, whether or not its process lives to hear of it. */
  onCommit(effect: () => void): void {
    this.#open?.effects.push(effect);
  }

  async close(): Promise<void> {
    this.#process = null;
    await this.#driver?.destroy();
  }

  #handle(mayFail: (moment: "statement" | "committed") => void): Kysely<Tables> {
    const [dialect, real] = [this.#dialect, this.#driver];
    let lent: DatabaseConnection;
    const connection: DatabaseConnection = {
      executeQuery: async <Row>(query: CompiledQuery) => {
        mayFail("statement");
        const result = await lent.executeQuery<Row>(query);
        if (/^\s*select/.test(query.sql)) return result;
        if (this.#open) this.#open.writes.push(query);
        else this.#commits.push([query]);
        return result;
      },
      streamQuery: (query, chunkSize) => lent.streamQuery(query, chunkSize),
    };
    const driver: Driver = {
      init: async () => {},
      destroy: async () => {},
      acquireConnection: async () => {
        lent = await real.acquireConnection();
        return connection;
      },
      releaseConnection: () => real.releaseConnection(lent),
      beginTransaction: async (_, settings) => {
        await real.beginTransaction(lent, settings);
        this.#open = { writes: [], effects: [] };
      },
      commitTransaction: async () => {
        mayFail("statement");
        await real.commitTransaction(lent);
        this.#commits.push(this.#open?.writes ?? []);
        for (const effect of this.#open?.effects ?? []) effect();
        this.#open = null;
        mayFail("committed");
      },
      rollbackTransaction: async () => {
        if (this.#open) await real.rollbackTransaction(lent);
        this.#open = null;
      },
    };
    return new Kysely({
      dialect: {
        createDriver: () => driver,
        createAdapter: () => dialect.createAdapter(),
        createQueryCompiler: () => dialect.createQueryCompiler(),
        createIntrospector: (db) => dialect.createIntrospector(db),
      },
    });
  }
}
