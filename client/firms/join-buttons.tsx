import type { ReactNode } from "react";
import { joinWorkspace, requestToJoin } from "#shared/api/workspaces.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { type Call, callAs } from "../api/call.ts";
import { useDevice } from "../app/device-context.ts";
import { Button } from "../ui/button.tsx";
import { Badge } from "../ui/status.tsx";
import { toast, toastError } from "../ui/toasts.tsx";

interface Named {
  id: WorkspaceId;
  name: string;
}

export function JoinButton({
  workspace: { id, name },
  label = "Join",
}: {
  workspace: Named;
  label?: string;
}): ReactNode {
  const { userId } = useDevice();
  const join = (): Promise<void> =>
    callAs(userId)(joinWorkspace, { workspaceId: id }, {}).then(
      () => toast(`You are now accountant admin of ${name}.`),
      toastError,
    );
  return <Button onClick={join}>{label}</Button>;
}

export function RequestButton({
  workspace,
  change,
}: {
  workspace: Named & { isRequested: boolean };
  change: Call;
}): ReactNode {
  if (workspace.isRequested) return <Badge>Requested</Badge>;
  const ask = (): Promise<void> =>
    change(requestToJoin, { workspaceId: workspace.id }, {}).then(
      () => toast("Your request has gone to the firm's admins."),
      toastError,
    );
  return <Button onClick={ask}>Request to join</Button>;
}
