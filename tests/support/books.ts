import { onTestFinished } from "vitest";
import { openDatabase } from "#server/storage/sqlite.ts";
import { ROLES, type Role } from "#shared/access/roles.ts";
import type { Command } from "#shared/commands/command.ts";
import { type Actor, execute } from "#shared/commands/execute.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { invoiceIdFor, invoices } from "#shared/invoices/tables.ts";
import { setMember } from "#shared/members/commands.ts";
import { createEntity } from "#shared/parties/commands.ts";
import { entities } from "#shared/parties/tables.ts";
import type { InvoiceReading } from "#shared/readers/reading.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Row, Table } from "#shared/records/table.ts";
import { deriveId, newId } from "#shared/values/id.ts";
import { ENTITY, upload } from "./examples.ts";

export const NOW = "2026-03-06T09:00:00.000Z";
export const ENTITY_ID = idForName(entities, ENTITY.name, []);

export const userIdOf = (role: Role) => deriveId("user", role);

/** One workspace's rows in SQLite, with a member in each role, for running commands without a server. */
export async function openBooks() {
  const db = await openDatabase(":memory:");
  onTestFinished(() => db.destroy());
  const rows = new SqlRows(db, newId());

  async function run<Input>(by: Role | "system", { name, version }: Command<Input>, input: Input) {
    const actor: Actor = by === "system" ? by : { userId: userIdOf(by), standing: by };
    const { changes, problems, fault } = await execute({ name, version, input }, rows, actor, NOW);
    if (fault) throw fault;
    await rows.write(changes);
    return problems;
  }

  /** A client member uploads a document, and the server reads it as this. */
  async function enterInvoice(reading: InvoiceReading) {
    const file = upload(newId());
    const documentId = documentIdFor(file.sha256);
    const problems = [
      ...(await run("clientMember", uploadDocument, file)),
      ...(await run("system", recordInvoice, { documentId, reading })),
    ];
    const invoice = await new Draft(rows).get(invoices, invoiceIdFor(documentId));
    if (!invoice) throw new Error(problems[0]?.reason);
    return { ...invoice, documentId };
  }

  for (const role of ROLES) await run("system", setMember, { id: userIdOf(role), name: role, email: "a@b.c", role });
  await run("system", createEntity, { id: ENTITY_ID, aliases: [], ...ENTITY });
  return { run, enterInvoice, all: <Shape extends Row>(table: Table<Shape>) => new Draft(rows).all(table) };
}
