import { use } from "react";
import { mayInFirm } from "#shared/access/policy.ts";
import { firmSettingsPath } from "../firms/firm-path.ts";
import { useAccount } from "./device-context.ts";
import { WorkspaceContext } from "./workspace-context.ts";

/** The ways to the settings of each firm that the user manages. In a workspace, only its own firm counts. */
export function useManagedFirms(): { name: string; path: string }[] {
  const workspace = use(WorkspaceContext);
  const managed = useAccount().firms.filter(
    ({ id, role }) => mayInFirm(role, "firm.manage") && (!workspace || workspace.firmId === id),
  );
  return managed.map(({ id, name }) => ({
    name: managed.length > 1 ? `Organization settings: ${name}` : "Organization settings",
    path: firmSettingsPath(id),
  }));
}
