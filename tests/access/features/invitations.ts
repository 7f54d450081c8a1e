import { recordInvitation } from "#server/membership/invitations.ts";
import * as api from "#shared/api/invitations.ts";
import { PASSWORD } from "#tests/support/firm.ts";
import { type Feature, route } from "../feature.ts";
import { ANYONE, FIRM_ADMINS, type Group, LEAD } from "../people.ts";

const INVITERS: Group = ["accountantAdmin", "clientOwner"];

const batch = (role: string) => ({ invitees: [{ email: "new@example.com", name: "", role }], message: "" });
const invitation = (name: string) => (ids) => ({ invitationId: ids[name] });
const link =
  (name: string) =>
  (_, { links, fixed }) => ({ token: links.token("invitation", fixed[name]) });

export const INVITATIONS: Feature = {
  async furnish({ work, links, label, ids: { firmId, workspaceId, accountantAdmin, clientOwner } }) {
    const usual = { firmId, workspaceId, name: null, role: "clientMember", message: "", invitedBy: accountantAdmin };
    const invite = (email: string, details = {}) => recordInvitation(work, links, { ...usual, email, ...details });
    return {
      leadsInvitation: await invite("mia@example.com"),
      ownersInvitation: await invite("anna@example.com", { invitedBy: clientOwner }),
      firmsInvitation: await invite(`new@${label}.example`, { workspaceId: null, role: "member" }),
    };
  },
  permissions: { "team.invite": INVITERS },
  routes: [
    route(api.inviteToFirm, FIRM_ADMINS, { body: batch("member") }),
    route(api.inviteToWorkspace, INVITERS, { body: batch("clientMember") }),
    route(api.revokeInvitation, LEAD, { params: invitation("leadsInvitation") }),
    route(api.revokeInvitation, INVITERS, { params: invitation("ownersInvitation") }),
    route(api.revokeInvitation, FIRM_ADMINS, { params: invitation("firmsInvitation") }),
    route(api.openInvitation, ANYONE, { params: link("ownersInvitation") }),
    route(api.acceptInvitation, ["colleague"], { params: link("leadsInvitation"), refuse: { others: 403 } }),
    route(api.signUpAndAccept, ANYONE, {
      params: link("ownersInvitation"),
      body: { name: "Anna", password: PASSWORD },
    }),
  ],
};
