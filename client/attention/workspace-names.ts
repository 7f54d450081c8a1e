import type { WorkspaceId } from "#shared/values/id.ts";
import type { Facts } from "../sync/outbox-schema.ts";

export function workspaceName({ account, workspaceNames }: Facts, id: WorkspaceId): string {
  return (
    account?.workspaces.find((workspace) => workspace.id === id)?.name ?? workspaceNames?.[id] ?? "A former workspace"
  );
}
