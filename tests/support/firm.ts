import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { pino } from "pino";
import { onTestFinished, vi } from "vitest";
import { hashPassword } from "#server/auth/passwords.ts";
import { createUser } from "#server/auth/users.ts";
import type { Reader } from "#server/jobs/read-document.ts";
import { createFirm, createWorkspace, setFirmRole, setRole } from "#server/membership/roster.ts";
import { openServices } from "#server/open-services.ts";
import { type RunningServer, startServer } from "#server/server.ts";
import type { Services, Settings } from "#server/services.ts";
import { transact } from "#server/sync/transact.ts";
import type { User } from "#shared/access/account.ts";
import { ROLES, type Role } from "#shared/access/roles.ts";
import type { Command } from "#shared/commands/command.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Row, Table } from "#shared/records/table.ts";
import { ENTITY } from "./examples.ts";
import { newStorage } from "./storage.ts";
import { temporaryFolder } from "./temporary-folder.ts";

/**
 * Named for where they stand in the workspace. The guest is an admin of its firm and the colleague a plain member, and
 * neither has joined. The outsider is the admin of another firm on the same server.
 */
export const PEOPLE = [...ROLES, "guest", "colleague", "outsider"] as const;
export type Person = (typeof PEOPLE)[number];

export const PASSWORD = "correct horse café";

const NAMES: Record<Person, string> = {
  accountantAdmin: "Ada",
  accountant: "Ben",
  clientOwner: "Cleo",
  clientMember: "Dan",
  guest: "Gus",
  colleague: "Mia",
  outsider: "Olga",
};

/** A real server on a temporary folder and a loopback port. It stops when the test ends. */
export class Firm {
  readonly people = {} as Record<Person, User & { token: string }>;
  /** What the server has logged as an error. */
  readonly errors: string[] = [];
  readonly folder: string;
  readonly settings: Partial<Settings>;
  services!: Services;
  id = "";
  workspaceId = "";
  /** The outsider's. */
  otherFirmId = "";
  otherWorkspaceId = "";
  url = "";
  clockAheadMs = 0;
  read: Reader = readFile;
  #server: RunningServer | null = null;

  constructor(settings: Partial<Settings> = {}) {
    this.settings = settings;
    this.folder = settings.dataFolder ?? temporaryFolder();
  }

  async start(): Promise<void> {
    const logger = pino({ level: "error" }, { write: (line) => this.errors.push(JSON.parse(line).msg) });
    const settings = { dataFolder: this.folder, host: "127.0.0.1", port: 0, demo: false, ...this.settings };
    this.services = await openServices(settings, logger, () => new Date(Date.now() + this.clockAheadMs));
    const clientFolder = join(this.folder, "no-client");
    await mkdir(clientFolder, { recursive: true });
    this.#server = await startServer(this.services, {
      clientFolder,
      read: (bytes) => this.read(bytes),
    });
    this.url = this.#server.url.replace("localhost", settings.host);
  }

  async stop(): Promise<void> {
    if (!this.#server) return;
    await this.#server.stop();
    this.#server = null;
    await this.services.close();
  }

  /** The port changes. */
  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  setRole(person: Person, role: Role | null): Promise<void> {
    const change = { workspaceId: this.workspaceId, userId: this.people[person].id, role };
    return transact(this.services, (work) => setRole(work, { ...change, by: this.people.accountantAdmin.id }));
  }

  /** Runs a command as the system. */
  record<Input>(command: Command<Input>, input: Input): Promise<void> {
    return transact(this.services, (work) => work.record(this.workspaceId, command, input));
  }

  rows<Shape extends Row>(table: Table<Shape>): Promise<Shape[]> {
    return new Draft(new SqlRows(this.services.db, this.workspaceId)).all(table);
  }

  /** Resolves when no job is left, such as a mail to send. */
  async idle(): Promise<void> {
    const jobs = () => this.services.db.selectFrom("jobs").select("kind").execute();
    await vi.waitUntil(async () => (await jobs()).length === 0, { timeout: 30_000, interval: 5 });
  }

  log() {
    const entries = this.services.db.selectFrom("log").selectAll();
    return entries.where("workspaceId", "=", this.workspaceId).orderBy("seq").execute();
  }
}

/** A server that nobody has set up yet. */
export async function startEmpty(settings: Partial<Settings> = {}): Promise<Firm> {
  const firm = new Firm({ ...(settings.dataFolder ? {} : await newStorage()), ...settings });
  await firm.start();
  onTestFinished(() => firm.stop());
  return firm;
}

/** A firm with one workspace, and everyone signed in. */
export async function startFirm(settings: Partial<Settings> = {}): Promise<Firm> {
  return populate(await startEmpty(settings));
}

let hashing: Promise<string> | undefined;

export async function populate(firm: Firm): Promise<Firm> {
  const { people, services } = firm;
  hashing ??= hashPassword(PASSWORD);
  const passwordHash = await hashing;

  await transact(services, async (work) => {
    for (const person of PEOPLE) {
      const user = { name: NAMES[person], email: `${NAMES[person].toLowerCase()}@example.com` };
      people[person] = { ...user, id: await createUser(work, { ...user, passwordHash }), token: "" };
    }
    const client = { name: "Lindenhof Bakery", country: "DE", currency: "EUR", entity: ENTITY };
    const by = people.accountantAdmin.id;
    firm.id = await createFirm(work, "Ashgrove Accounting", by);
    firm.workspaceId = await createWorkspace(work, firm.id, client, by);
    await setFirmRole(work, firm.id, people.accountant.id, "member");
    await setFirmRole(work, firm.id, people.colleague.id, "member");
    await setFirmRole(work, firm.id, people.guest.id, "admin");
    for (const role of ROLES.slice(1)) {
      await setRole(work, { workspaceId: firm.workspaceId, userId: people[role].id, role, by });
    }
    firm.otherFirmId = await createFirm(work, "Birch & Partners", people.outsider.id);
    firm.otherWorkspaceId = await createWorkspace(
      work,
      firm.otherFirmId,
      { ...client, name: "Elm Garage" },
      people.outsider.id,
    );
  });
  for (const user of Object.values(people)) user.token = await services.sessions.start(user.id, "test");
  return firm;
}
