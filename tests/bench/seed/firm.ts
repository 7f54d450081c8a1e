import { pino } from "pino";
import { hashPassword } from "#server/auth/passwords.ts";
import { createUser } from "#server/auth/users.ts";
import { createFirm, createWorkspace, setFirmRole, setRole } from "#server/membership/roster.ts";
import { openServices } from "#server/open-services.ts";
import { transact } from "#server/sync/transact.ts";
import type { Role } from "#shared/access/roles.ts";
import { cashCategories } from "#shared/bank/tables.ts";
import { categories } from "#shared/categories/tables.ts";
import { entities } from "#shared/parties/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { ENTITY } from "#tests/support/examples.ts";
import { generateBooks } from "./books.ts";

export const PASSWORD = "correct horse café";

export interface FirmPlan {
  workspaces: number;
  /** In each workspace. A workspace has five rows for each. */
  invoices: number;
  /** Each workspace's own people. Besides them, the firm's admin is in every workspace. */
  roles: Role[];
}

export interface SeededPerson {
  userId: string;
  email: string;
  /** For the session's cookie. */
  token: string;
}

export interface SeededFirm {
  folder: string;
  admin: SeededPerson;
  workspaces: { id: string; name: string; people: SeededPerson[] }[];
}

/** Accounts and master data come from the real commands. The books are written as rows, so they have no log or audit trail. */
export async function seedFirm(folder: string, plan: FirmPlan): Promise<SeededFirm> {
  const services = await openServices(
    { dataFolder: folder, host: "127.0.0.1", port: 0, demo: false },
    pino({ level: "error" }),
  );
  const passwordHash = await hashPassword(PASSWORD);
  const everyone: SeededPerson[] = [];
  const firm = await transact(services, async (work) => {
    async function newPerson() {
      const [name, email] = [`Person ${everyone.length}`, `person${everyone.length}@example.com`];
      everyone.push({ userId: await createUser(work, { name, email, passwordHash }), email, token: "" });
      return everyone.at(-1);
    }
    const admin = await newPerson();
    const firmId = await createFirm(work, "Ashgrove Accounting", admin.userId);
    const workspaces = [];
    for (let n = 1; n <= plan.workspaces; n++) {
      const details = { name: `Client ${n}`, country: "DE", currency: "EUR", entity: ENTITY };
      const id = await createWorkspace(work, firmId, details, admin.userId);
      const people = [];
      for (const role of plan.roles) {
        const person = await newPerson();
        if (role.startsWith("accountant")) await setFirmRole(work, firmId, person.userId, "member");
        await setRole(work, { workspaceId: id, userId: person.userId, role, by: admin.userId });
        people.push(person);
      }
      const rows = new SqlRows(work.db, id);
      const store = new Draft(rows);
      const masters = {
        lastDay: work.now.slice(0, 10),
        accountantId: admin.userId,
        entityId: (await store.all(entities))[0].id,
        categories: await store.all(categories),
        cashCategories: (await store.all(cashCategories)).filter(({ type }) => type),
      };
      for (const some of chunksOf([...generateBooks(plan.invoices, masters)], 10_000)) await rows.write(some);
      workspaces.push({ id, name: details.name, people });
    }
    return { folder, admin, workspaces };
  });
  for (const person of everyone) person.token = await services.sessions.start(person.userId, "benchmark");
  await services.close();
  return firm;
}
