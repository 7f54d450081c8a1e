import Sqlite from "better-sqlite3";
import type { Change } from "#shared/records/store.ts";
import type { Row } from "#shared/records/table.ts";
import type { Id } from "#shared/values/id.ts";

/** The rows that a log adds up to, in a scratch database that SQLite keeps on disk. */
export class Replay {
  readonly #scratch = new Sqlite("").exec(
    "create table rows (name text, id text, row text, primary key (name, id)); begin",
  );
  readonly #put = this.#scratch.prepare("insert or replace into rows values (?, ?, ?)");
  readonly #take = this.#scratch
    .prepare<[string, Id], string>("delete from rows where name = ? and id = ? returning row")
    .pluck();

  apply(changes: readonly Change[]): void {
    for (const { table, id, row } of changes) {
      if (row) this.#put.run(table, id, JSON.stringify(row));
      else this.#take.get(table, id);
    }
  }

  /** Removes the row, so that those left over in the end are the missing ones. */
  take(table: string, id: Id): Row | undefined {
    const text = this.#take.get(table, id);
    return text && JSON.parse(text);
  }

  leftOver(table: string): Iterable<Id> {
    return this.#scratch.prepare<[string], Id>("select id from rows where name = ?").pluck().iterate(table);
  }

  close(): void {
    this.#scratch.close();
  }
}
