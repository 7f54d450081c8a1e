import type { Role } from "#shared/access/roles.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { createEntity } from "#shared/parties/commands.ts";
import { entities } from "#shared/parties/tables.ts";
import type { FirmId, UserId, WorkspaceId } from "#shared/values/id.ts";
import { createUser, userWithEmail } from "../../auth/users.ts";
import type { Core } from "../../core.ts";
import { createWorkspace, setFirmRole, setRole } from "../../membership/roster.ts";
import type { Work } from "../../sync/transact.ts";
import type { Client, Entity, Person } from "../clients/client.ts";
import { taxIdOf } from "../year/identifiers.ts";
import { sitDown, transactAt } from "./sitting.ts";

/** A client's workspace, and who works in it. */
export interface Workspace {
  id: WorkspaceId;
  adminId: UserId;
  accountantIds: UserId[];
  ownerId: UserId;
  memberId: UserId | null;
}

export async function userFor(work: Work, person: Person): Promise<UserId> {
  return (await userWithEmail(work.db, person.email))?.id ?? createUser(work, { ...person, passwordHash: null });
}

function detailsOf({ company }: Entity): { name: string; taxIds: string[] } {
  return { name: company.name, taxIds: [taxIdOf(company)] };
}

export async function openWorkspace(
  core: Core,
  client: Client,
  { firmId, adminId, time }: { firmId: FirmId; adminId: UserId; time: string },
): Promise<Workspace> {
  const [main, ...others] = client.entities;
  const workspace = await transactAt(core, time, async (work) => {
    const details = { name: client.name, country: main.company.country, currency: client.currency };
    const id = await createWorkspace(work, firmId, { ...details, entity: detailsOf(main) }, adminId);

    async function admit(person: Person, role: Role): Promise<UserId> {
      const userId = await userFor(work, person);
      if (role === "accountant") await setFirmRole(work, firmId, userId, "member");
      await setRole(work, { workspaceId: id, userId, role, by: adminId });
      return userId;
    }

    const accountantIds: UserId[] = [];
    for (const accountant of client.accountants) accountantIds.push(await admit(accountant, "accountant"));
    const ownerId = await admit(client.owner, "clientOwner");
    const memberId = client.member ? await admit(client.member, "clientMember") : null;
    return { id, adminId, accountantIds, ownerId, memberId };
  });

  const added = others
    .map(detailsOf)
    .map((entity) => ({ id: idForName(entities, entity.name, []), aliases: [], ...entity }));
  await sitDown(core, { workspaceId: workspace.id, userId: adminId, time }, ({ send }) => send(createEntity, added));
  return workspace;
}
