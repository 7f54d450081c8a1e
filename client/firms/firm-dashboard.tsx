import { FolderOpen, Plus } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { Link } from "wouter";
import type { Workspace } from "#shared/access/account.ts";
import { mayInFirm } from "#shared/access/policy.ts";
import { getFirm } from "#shared/api/firms.ts";
import { count } from "#shared/values/text.ts";
import { OnlineOnly } from "../api/online-only.tsx";
import { useOnlineState } from "../api/use-online-state.ts";
import { lazyPart } from "../app/lazy-part.ts";
import { PeopleList } from "../members/people-list.tsx";
import { useActions } from "../ui/actions.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { Part } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { type Firm, firmSettingsPath } from "./firm-path.ts";
import { RequestButton } from "./join-buttons.tsx";
import { WorkspaceRow } from "./workspace-row.tsx";

const NewWorkspaceDialog = lazyPart(() => import("./new-workspace-dialog.tsx"), "NewWorkspaceDialog");

interface Props {
  firm: Firm;
  workspaces: readonly Workspace[];
  matches(workspace: { name: string }): boolean;
}

export function FirmDashboard({ firm, workspaces, matches }: Props): ReactNode {
  const { state, obstacle, change } = useOnlineState(getFirm, { firmId: firm.id });
  const [isAdding, setAdding] = useState(false);
  const isAdmin = mayInFirm(firm.role, "firm.manage");
  const others = state?.workspaces.filter(({ id }) => !workspaces.some((own) => own.id === id)) ?? [];
  const requests = state?.forAdmins?.openRequests ?? 0;
  const shown = workspaces.filter(matches);
  useActions([{ name: "New workspace", icon: Plus, run: isAdmin && !obstacle && (() => setAdding(true)) }]);

  const add = (
    <Button look="primary" icon={Plus} onClick={() => setAdding(true)}>
      New workspace
    </Button>
  );
  const review = (
    <Link href={firmSettingsPath(firm.id)} className="button">
      Review
    </Link>
  );
  return (
    <OnlineOnly obstacle={obstacle}>
      {requests > 0 && (
        <Notice tone="warning" action={review}>
          {count(requests, "colleague is", "colleagues are")} waiting to join a workspace.
        </Notice>
      )}
      <Part
        title={firm.name}
        lead={shown.length === 0 && workspaces.length > 0 ? "No workspace matches." : undefined}
        actions={isAdmin && add}
      >
        <ul className="card card-list">
          {shown.map((workspace) => (
            <WorkspaceRow
              key={workspace.id}
              workspace={workspace}
              lacksLead={state?.forAdmins?.withoutLead.includes(workspace.id)}
            />
          ))}
        </ul>
        {workspaces.length === 0 && (
          <Empty
            icon={FolderOpen}
            title="No workspaces yet"
            text={
              isAdmin
                ? "A workspace holds one client's books. Start with New workspace: it takes a name and a country."
                : "Ask to join one of the firm's workspaces."
            }
          >
            {isAdmin && (
              <Link href={`${firmSettingsPath(firm.id)}#invite`} className="button">
                Invite a colleague
              </Link>
            )}
          </Empty>
        )}
      </Part>
      {!isAdmin && state && (
        <>
          <Part
            title="Browse firm workspaces"
            lead={
              others.length === 0
                ? "There are no others."
                : "Those that you are not in. An admin decides on your request."
            }
          >
            <ul className="card card-list">
              {others.filter(matches).map((workspace) => (
                <li key={workspace.id}>
                  <Avatar name={workspace.name} square />
                  <strong className="two-lines">{workspace.name}</strong>
                  <RequestButton workspace={workspace} change={change} />
                </li>
              ))}
            </ul>
          </Part>
          <Part title="Team">
            <PeopleList people={state.team} />
          </Part>
        </>
      )}
      <Suspense>
        {isAdding && <NewWorkspaceDialog firmId={firm.id} change={change} onClose={() => setAdding(false)} />}
      </Suspense>
    </OnlineOnly>
  );
}
