import { createContext, use } from "react";
import type { Workspace } from "#shared/access/account.ts";
import { may, type Permission } from "#shared/access/policy.ts";
import type { WorkspaceId } from "#shared/values/id.ts";

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error("This page needs a workspace.");
  return workspace;
}

/** Decides only what is offered. The server asks the same table, and its answer counts. */
export function useMay(permission: Permission): boolean {
  return may(useWorkspace().standing, permission);
}

export function workspacePath(workspaceId: WorkspaceId): string {
  return `/w/${workspaceId}`;
}
