import type { FirmId, UserId } from "#shared/values/id.ts";
import type { Links } from "../../auth/links.ts";
import { recordInvitation } from "../../membership/invitations.ts";
import { recordJoinRequest } from "../../membership/join-requests.ts";
import { setFirmRole } from "../../membership/roster.ts";
import type { Work } from "../../sync/transact.ts";
import type { Client } from "../clients/client.ts";
import { DEMO_FIRM } from "../firm.ts";
import { userFor, type Workspace } from "./open-workspace.ts";

/** What an admin finds waiting in the settings. No mail is queued for any of it. */
export async function leaveTeamMatters(
  work: Work,
  links: Links,
  { firmId, adminId }: { firmId: FirmId; adminId: UserId },
  workspaces: ReadonlyMap<Client, Workspace>,
): Promise<void> {
  await setFirmRole(work, firmId, await userFor(work, DEMO_FIRM.secondAdmin), "admin");
  const toFirm = { firmId, workspaceId: null, role: "member", invitedBy: adminId } as const;
  await recordInvitation(work, links, { ...toFirm, ...DEMO_FIRM.newcomer, message: "Welcome! See you on Monday." });

  for (const [{ invited, asking }, { id: workspaceId, ownerId }] of workspaces) {
    const toWorkspace = { firmId, workspaceId, role: "clientMember", invitedBy: ownerId } as const;
    if (invited) await recordInvitation(work, links, { ...toWorkspace, ...invited, message: "" });
    if (asking) await recordJoinRequest(work, { workspaceId, userId: await userFor(work, asking) });
  }
}
