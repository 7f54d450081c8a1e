import * as api from "#shared/api/workspaces.ts";
import { removeMember, setMember } from "#shared/members/commands.ts";
import { command, type Feature, route } from "../feature.ts";
import { LEAD, NOBODY, READERS } from "../people.ts";

const member = (ids) => ({ userId: ids.clientMember });

export const TEAM: Feature = {
  permissions: { "team.manage": LEAD, system: NOBODY },
  tables: { members: READERS },
  routes: [
    route(api.getTeam, READERS, { shows: { firmTeam: LEAD, invitations: ["accountantAdmin", "clientOwner"] } }),
    route(api.changeRole, LEAD, { params: member, body: { role: "accountant" } }),
    route(api.removeFromWorkspace, LEAD, { params: member }),
  ],
  commands: [
    command(setMember, NOBODY, (ids) => ({
      id: ids.colleague,
      name: "Mia",
      email: "mia@example.com",
      role: "accountant",
    })),
    command(removeMember, NOBODY, (ids) => ({ id: ids.clientMember })),
  ],
};
