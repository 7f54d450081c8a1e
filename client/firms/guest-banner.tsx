import { type ReactNode, use } from "react";
import { WorkspaceContext } from "../app/workspace-context.ts";
import { Notice } from "../ui/status.tsx";
import { JoinButton } from "./join-buttons.tsx";

export function GuestBanner(): ReactNode {
  const workspace = use(WorkspaceContext);
  if (workspace?.standing !== "guest") return null;
  return (
    <Notice banner tone="good" action={<JoinButton workspace={workspace} />}>
      You are a guest admin here: you can read these books, but not change them.
    </Notice>
  );
}
