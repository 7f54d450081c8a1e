import { setUp } from "#shared/api/auth.ts";
import { openWorkspace } from "#shared/api/firms.ts";
import { inviteToWorkspace, signUpAndAccept } from "#shared/api/invitations.ts";
import { ENTITY } from "#tests/support/examples.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import type { Member } from "./servers.ts";

export const PASSWORD = "correct horse café";

const tokenOf = (link: string) => link.slice(link.lastIndexOf("/") + 1);

/** The set-up link in what `serve` has printed. */
export const setUpLinkIn = (output: string) => /\S+\/set-up\/\S+/.exec(output)?.[0];

/** Sets up a firm with one workspace, as its people would. Returns the founder, then a member for each role. */
export async function foundFirm(url: string, setUpLink: string, roles: string[]): Promise<Member[]> {
  const http = new HttpClient({ url });
  const founder = { firmName: "Ashgrove Accounting", name: "Ada", email: "ada@example.com", password: PASSWORD };
  const { user, firms } = await http.must(setUp, { token: tokenOf(setUpLink) }, founder);
  const client = { name: "Lindenhof Bakery", country: "DE", currency: "EUR", entity: ENTITY, owner: null };
  const { id: workspaceId } = await http.must(openWorkspace, { firmId: firms[0].id }, client);
  const members = [{ userId: user.id, token: http.token, workspaceId }];

  for (const [index, role] of roles.entries()) {
    const invitee = { email: `member${index + 1}@example.com`, name: `Member ${index + 1}`, role };
    const { results } = await http.must(inviteToWorkspace, { workspaceId }, { invitees: [invitee], message: "" });
    if (results[0].error) throw new Error(results[0].error);
    const theirs = new HttpClient({ url });
    const details = { name: invitee.name, password: PASSWORD };
    const { account } = await theirs.must(signUpAndAccept, { token: tokenOf(results[0].link) }, details);
    members.push({ userId: account.user.id, token: theirs.token, workspaceId });
  }
  return members;
}
