import { Kysely } from "kysely";
import { expect, onTestFinished } from "vitest";
import { migrateAll } from "#server/storage/formats.ts";
import { ROLES, type Role } from "#shared/access/roles.ts";
import type { Command } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { type Actor, execute } from "#shared/commands/execute.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { editInvoices } from "#shared/invoices/edit.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { byPosition } from "#shared/invoices/save.ts";
import { invoiceIdFor, invoices, lines } from "#shared/invoices/tables.ts";
import { setMember } from "#shared/members/commands.ts";
import { createEntity } from "#shared/parties/commands.ts";
import { entities } from "#shared/parties/tables.ts";
import { openBooks as openBooksIn } from "#shared/preferences/commands.ts";
import type { InvoiceReading } from "#shared/readers/reading.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Row, Table } from "#shared/records/table.ts";
import { tableNamed } from "#shared/records/tables.ts";
import { deriveId, type Id, newId } from "#shared/values/id.ts";
import { ENTITY, upload } from "./examples.ts";
import { sqliteInMemory } from "./sqlite.ts";

export const NOW = "2026-03-06T09:00:00.000Z";
export const ENTITY_ID = idForName(entities, ENTITY.name, []);

export const userIdOf = (role: Role) => deriveId("user", role);

/**
 * One workspace's rows in SQLite, with a member in each role, for running commands without a server.
 * Each command is run a second time on its own effects, as a device may do, and must then change nothing.
 */
export async function openBooks(currency = "EUR") {
  const db = new Kysely({ dialect: sqliteInMemory() });
  await migrateAll(db);
  onTestFinished(() => db.destroy());
  const rows = new SqlRows(db, newId());
  const clock = { now: NOW };
  const all = <Shape extends Row>(table: Table<Shape>) => new Draft(rows).all(table);
  const get = <Shape extends Row>(table: Table<Shape>, id: Id) => new Draft(rows).get(table, id);

  async function run<Input>(by: Role | "system", { name, version }: Command<Input>, input: Input) {
    const actor: Actor = by === "system" ? by : { userId: userIdOf(by), standing: by };
    const { changes, problems, fault } = await execute({ name, version, input }, rows, actor, clock.now);
    if (fault) throw fault;
    await rows.write(changes);
    const replay = await execute({ name, version, input }, rows, actor, clock.now);
    for (const { table, id, row } of replay.changes) {
      expect(row, `${name}, run again`).toEqual((await get(tableNamed(table), id)) ?? null);
    }
    return problems;
  }

  /** A client member uploads a document, and the server reads it as this. */
  async function enterInvoice(reading: InvoiceReading) {
    clock.now = new Date(Date.parse(clock.now) + 1000).toISOString();
    const file = upload(newId());
    const documentId = documentIdFor(file.sha256);
    const problems = [
      ...(await run("clientMember", uploadDocument, file)),
      ...(await run("system", recordInvoice, { documentId, reading })),
    ];
    const invoice = await get(invoices, invoiceIdFor(documentId));
    if (!invoice) throw new Error(problems[0]?.reason);
    return { ...invoice, documentId };
  }

  async function linesOf(invoice: Row) {
    return (await new Draft(rows).find(lines, "invoiceId", invoice.id)).sort(byPosition);
  }

  /** The accountant sets one field of an invoice, as it now stands. */
  async function editInvoice({ id }: Row, field, value) {
    return run("accountant", editInvoices, { edits: [editOf(await get(invoices, id), field, value)] });
  }

  await run("system", openBooksIn, { currency });
  for (const role of ROLES) await run("system", setMember, { id: userIdOf(role), name: role, email: "a@b.c", role });
  await run("system", createEntity, { id: ENTITY_ID, aliases: [], ...ENTITY });
  return { run, enterInvoice, editInvoice, linesOf, all, get, rows };
}
