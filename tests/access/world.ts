import { type RawBuilder, sql } from "kysely";
import { hashToken } from "#server/auth/tokens.ts";
import { createUser } from "#server/auth/users.ts";
import { createWorkspace, removeFromFirm, setFirmRole, setRole } from "#server/membership/roster.ts";
import { judge } from "#server/sync/judge.ts";
import { AUDIT_ONLY } from "#server/sync/log-writer.ts";
import { transact, type Work } from "#server/sync/transact.ts";
import { ROLES } from "#shared/access/roles.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { newId } from "#shared/values/id.ts";
import { ENTITY, fileFacts } from "#tests/support/examples.ts";
import { Firm, populate } from "#tests/support/firm.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { envelope } from "#tests/support/protocol-client.ts";
import type { Asker, Furnisher, Ids } from "./feature.ts";
import { FEATURES } from "./features/index.ts";
import type { Who } from "./people.ts";

/** A refused request leaves a trace in these. */
const BOOKKEEPING = ["attempts", "verdicts"];
const LOG_ENDS = ["head", "auditHead", "auditHash"];

const someone = (work: Work, email: string) => createUser(work, { name: email, email, passwordHash: null });

/** One server for the whole matrix, with three furnished workspaces. `reset` undoes what a cell has done. */
export class World {
  readonly firm: Firm;
  here: Ids = {};
  /** A workspace of the same firm, with other members. */
  nextDoor: Ids = {};
  /** Another firm's. */
  abroad: Ids = {};
  #tables: string[] = [];
  #workspaceColumns: string[] = [];

  constructor(dataFolder: string) {
    this.firm = new Firm({ dataFolder, demo: true });
  }

  async start(): Promise<void> {
    const { firm } = this;
    await firm.start();
    const { db, sessions } = firm.services;
    await sql`pragma synchronous = off`.execute(db);
    const { people, id: firmId, workspaceId } = await populate(firm);
    const removed = await transact(firm.services, async (work) => {
      const [userId, by] = [await someone(work, "removed@example.com"), people.guest.id];
      await work.db
        .updateTable("users")
        .set((eb) => ({ passwordHash: eb.selectFrom("users").select("passwordHash").where("id", "=", by) }))
        .where("id", "=", userId)
        .execute();
      await setFirmRole(work, firmId, userId, "admin");
      await setRole(work, { workspaceId, userId, role: "accountantAdmin", by });
      await removeFromFirm(work, firmId, userId, by);
      await setFirmRole(work, firmId, people.accountantAdmin.id, "member");

      const staff = Object.fromEntries([...ROLES, "colleague"].map((person) => [person, people[person].id]));
      this.here = await this.#furnish(work, "here", { firmId, workspaceId, ...staff });
      this.nextDoor = await this.#openWorkspace(work, "next-door", firmId);
      this.abroad = await this.#openWorkspace(work, "abroad", firm.otherFirmId);
      return userId;
    });
    Object.assign(people, { removed: { id: removed, token: await sessions.start(removed, "test") } });

    const tables = await db.introspection.getTables();
    const { columns } = tables.find(({ name }) => name === "workspaces");
    this.#tables = tables.map(({ name }) => name);
    this.#workspaceColumns = columns.map(({ name }) => name).filter((name) => !LOG_ENDS.includes(name));
    for (const name of this.#tables) {
      await sql`create temp table ${sql.id(`${name} at first`)} as select * from ${sql.id(name)}`.execute(db);
    }
  }

  async reset(): Promise<void> {
    await this.firm.idle();
    await transact(this.firm.services, async ({ db }) => {
      await sql`pragma defer_foreign_keys = on`.execute(db);
      for (const name of this.#tables) {
        await sql`delete from ${sql.id(name)}`.execute(db);
        await sql`insert into ${sql.id(name)} select * from ${sql.id(`${name} at first`)}`.execute(db);
      }
    });
  }

  /** The tables that differ from how they were at first. */
  changed(): Promise<string[]> {
    return this.#differing({});
  }

  /** The same, but for the audit entries of refused commands. */
  changedBesidesRefusals(): Promise<string[]> {
    return this.#differing({
      auditEntries: (table) => sql`select * from ${table} where refusal is null`,
      log: (table) => sql`select * from ${table} where name <> ${AUDIT_ONLY} or partitions <> 'audit'`,
      workspaces: (table) => sql`select ${sql.join(this.#workspaceColumns.map((name) => sql.id(name)))} from ${table}`,
    });
  }

  async #differing(parts: Record<string, (table: RawBuilder<unknown>) => RawBuilder<unknown>>): Promise<string[]> {
    const differences = this.#tables
      .filter((name) => !BOOKKEEPING.includes(name))
      .map((name) => {
        const select = parts[name] ?? ((table) => sql`select * from ${table}`);
        const [now, first] = [name, `${name} at first`].map((table) => select(sql.id(table)));
        return sql`select ${name} as name where exists (${now} except ${first}) or exists (${first} except ${now})`;
      });
    const { rows } = await sql<{ name: string }>`${sql.join(differences, sql` union all `)}`.execute(
      this.firm.services.db,
    );
    return rows.map(({ name }) => name);
  }

  http(who: Who): HttpClient {
    return new HttpClient(this.firm, this.firm.people[who]?.token);
  }

  /** Someone who is signed out claims to be the accountant admin. */
  userId(who: Who): string {
    return (this.firm.people[who] ?? this.firm.people.accountantAdmin).id;
  }

  asker(who: Who): Asker {
    const role = ROLES.find((each) => each === who) ?? "clientMember";
    return { who, role, sessionId: hashToken(this.http(who).token), fixed: this.here, links: this.firm.services.links };
  }

  /** The same names, each for an id that nothing has. */
  nowhere(): Ids {
    return Object.fromEntries(Object.keys(this.here).map((name) => [name, newId()]));
  }

  async #openWorkspace(work: Work, label: string, firmId: string): Promise<Ids> {
    const staff: Ids = {};
    for (const person of [...ROLES, "colleague"]) staff[person] = await someone(work, `${person}@${label}.example`);
    const by = staff.accountantAdmin;
    const details = { name: label, country: "DE", currency: "EUR", entity: ENTITY };
    const workspaceId = await createWorkspace(work, firmId, details, by);
    for (const role of ROLES.slice(1)) await setRole(work, { workspaceId, userId: staff[role], role, by });
    await setFirmRole(work, firmId, staff.colleague, "member");
    return this.#furnish(work, label, { firmId, workspaceId, ...staff });
  }

  async #furnish(work: Work, label: string, ids: Ids): Promise<Ids> {
    const { links, files, logger } = this.firm.services;
    const { workspaceId } = ids;
    const furnisher: Furnisher = {
      ids,
      label,
      work,
      links,
      async run(by, command, input) {
        const push = { workspaceId, userId: ids[by], commands: [envelope(command, input)] };
        const [problem] = (await judge(work, workspaceId, [push], logger)).get(push)[0].problems;
        if (problem) throw new Error(`${command.name} was refused: ${problem.reason}`);
      },
      async store(holder, id, content) {
        await files.put(fileFacts(content), [Buffer.from(content)]);
        await work.record(workspaceId, confirmFile, { holder, id });
      },
    };
    for (const feature of FEATURES) Object.assign(ids, await feature.furnish?.(furnisher));
    return ids;
  }
}
