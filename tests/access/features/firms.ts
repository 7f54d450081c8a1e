import { userFor } from "#server/demo/steps/open-workspace.ts";
import { recordJoinRequest } from "#server/membership/join-requests.ts";
import { setFirmRole } from "#server/membership/roster.ts";
import * as api from "#shared/api/firms.ts";
import { getFirmTwoFactor, requireTwoFactor, resetTwoFactor } from "#shared/api/two-factor.ts";
import { joinWorkspace, requestToJoin } from "#shared/api/workspaces.ts";
import { ENTITY } from "#tests/support/examples.ts";
import { PASSWORD } from "#tests/support/firm.ts";
import { type Feature, route } from "../feature.ts";
import { FIRM_ADMINS, FIRM_TEAM, NOBODY } from "../people.ts";

const colleague = (ids) => ({ userId: ids.colleague });
const client = { name: "Fir Joinery", country: "DE", currency: "EUR", entity: ENTITY, owner: null };

export const FIRMS: Feature = {
  async furnish({ work, label, ids: { firmId, workspaceId } }) {
    const userId = await userFor(work, { name: "Asker", email: `asker@${label}.example` });
    await setFirmRole(work, firmId, userId, "member");
    await work.db
      .insertInto("authenticators")
      .values({ userId, id: userId, sealedSecret: "", lastStep: 0, createdAt: work.now })
      .execute();
    return { withTwoFactor: userId, requestId: await recordJoinRequest(work, { workspaceId, userId }) };
  },
  permissions: { "firm.browse": FIRM_TEAM, "firm.manage": FIRM_ADMINS },
  routes: [
    route(api.foundFirm, NOBODY, { body: { name: "Cedar Books" }, refuse: { others: 403 } }),
    route(api.getFirm, FIRM_TEAM, { shows: { forAdmins: FIRM_ADMINS } }),
    route(api.getFirmSettings, FIRM_ADMINS),
    route(api.changeFirmRole, FIRM_ADMINS, { params: colleague, body: { role: "admin" } }),
    route(api.removeFromFirm, FIRM_ADMINS, { params: colleague }),
    route(getFirmTwoFactor, FIRM_ADMINS),
    route(requireTwoFactor, FIRM_ADMINS, { body: { isRequired: false } }),
    route(resetTwoFactor, FIRM_ADMINS, {
      params: (ids) => ({ userId: ids.withTwoFactor }),
      body: { password: PASSWORD },
    }),
    route(api.openWorkspace, FIRM_ADMINS, { body: client }),
    route(joinWorkspace, FIRM_ADMINS),
    route(requestToJoin, ["colleague"], { refuse: { accountantAdmin: 409, accountant: 409, guest: 409 } }),
    route(api.approveJoinRequest, FIRM_ADMINS),
    route(api.rejectJoinRequest, FIRM_ADMINS, { body: { reason: "The team is full." } }),
  ],
};
