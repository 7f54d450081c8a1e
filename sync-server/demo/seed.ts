import { ROLES } from "#shared/access/roles.ts";
import { createUser } from "../auth/users.ts";
import { createFirm, createWorkspace, setFirmRole, setRole } from "../membership/roster.ts";
import type { Services } from "../services.ts";
import { transact } from "../sync/transact.ts";
import { DEMO_PEOPLE } from "./people.ts";

export async function seedDemo(services: Services): Promise<void> {
  await transact(services, async (work) => {
    const by = await createUser(work, { ...DEMO_PEOPLE.accountantAdmin, passwordHash: null });
    const firmId = await createFirm(work, "Ashgrove Accounting", by);
    const entity = { name: "Lindenhof Bakery GmbH", taxIds: ["DE811907980"] };
    const workspaceId = await createWorkspace(
      work,
      firmId,
      { name: "Lindenhof Bakery", country: "DE", currency: "EUR", entity },
      by,
    );
    for (const role of ROLES.slice(1)) {
      const userId = await createUser(work, { ...DEMO_PEOPLE[role], passwordHash: null });
      if (role === "accountant") await setFirmRole(work, firmId, userId, "member");
      await setRole(work, { workspaceId, userId, role, by });
    }
  });
}
