import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Workspace } from "#shared/access/account.ts";
import { may } from "#shared/access/policy.ts";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { useDevice, useObserved } from "../app/device-context.ts";
import { workspacePath } from "../app/workspace-context.ts";
import { waitingWork } from "../home/queries.ts";
import { useQueryIn } from "../queries/use-query.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Badge } from "../ui/status.tsx";
import { JoinButton } from "./join-buttons.tsx";

function Waiting({ workspace }: { workspace: Workspace }): ReactNode {
  const [waiting] = useQueryIn(workspace.id, waitingWork(), { mayWait: true }).rows ?? [];
  if (!waiting) return null;
  const figures = {
    "to categorize": waiting.toCategorize,
    "to check": waiting.toCheck,
    "to match": waiting.toMatch,
    "not read": waiting.unread,
  };
  const words = Object.entries(figures).flatMap(([what, figure]) =>
    figure > 0 ? `${figure.toLocaleString()} ${what}` : [],
  );
  return <span className={words.length > 0 ? undefined : "muted"}>{words.join(" · ") || "Nothing waiting"}</span>;
}

export function WorkspaceRow({ workspace, lacksLead }: { workspace: Workspace; lacksLead?: boolean }): ReactNode {
  const { id, name, standing, currency } = workspace;
  const isReady = useObserved(useDevice().engine.status)?.workspaces[id]?.ready;
  const isGuest = standing === "guest";
  return (
    <li className="person">
      <Avatar name={name} square />
      <Link href={workspacePath(id)} className="two-lines">
        <strong>{name}</strong>
        <small>
          {isGuest ? "Not joined" : ROLE_NAMES[standing]} · {currency}
        </small>
      </Link>
      <span className="row person-controls">
        {lacksLead && <Badge tone="danger">No accountant admin</Badge>}
        {isReady && may(standing, "bank.read") && <Waiting workspace={workspace} />}
        {!isReady && !isGuest && <span className="muted">Not on this device yet</span>}
        {(isGuest || lacksLead) && <JoinButton workspace={workspace} label={isGuest ? "Join" : "Take the lead"} />}
      </span>
    </li>
  );
}
