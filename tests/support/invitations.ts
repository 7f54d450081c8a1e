import { inviteToFirm, inviteToWorkspace, openInvitation, signUpAndAccept } from "#shared/api/invitations.ts";
import { type Firm, PASSWORD, type Person } from "./firm.ts";
import { HttpClient, httpAs } from "./http-client.ts";

export const tokenOf = (link: string) => link.slice(link.lastIndexOf("/") + 1);

export const invitee = (email: string, role = "clientMember", name = "") => ({ email, role, name });

export function sendBatch(firm: Firm, by: Person, to: "firm" | "workspace", invitees: object[], message = "") {
  const place = { firmId: firm.id, workspaceId: firm.workspaceId };
  return httpAs(firm, by).must(to === "firm" ? inviteToFirm : inviteToWorkspace, place, { invitees, message });
}

/** To the firm or to the workspace, as the role implies. Returns the link's token. */
export async function invite(firm: Firm, by: Person, email: string, role = "clientMember"): Promise<string> {
  const to = ["admin", "member"].includes(role) ? "firm" : "workspace";
  const [result] = (await sendBatch(firm, by, to, [invitee(email, role)])).results;
  if (result.error) throw new Error(result.error);
  return tokenOf(result.link);
}

export async function stateOf(firm: Firm, token: string): Promise<string> {
  return (await new HttpClient(firm).must(openInvitation, { token })).state;
}

/** In a browser that nobody has used. */
export async function signUpWith(firm: Firm, token: string, details = {}) {
  const http = new HttpClient(firm);
  return { http, ...(await http.call(signUpAndAccept, { token }, { name: "Anna", password: PASSWORD, ...details })) };
}
