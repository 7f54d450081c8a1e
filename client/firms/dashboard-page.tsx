import { FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { foundFirm } from "#shared/api/firms.ts";
import { fold } from "#shared/values/fold.ts";
import { callAs } from "../api/call.ts";
import { useAnswer } from "../api/use-answer.ts";
import { useAccount } from "../app/device-context.ts";
import { askServerSession } from "../auth/session.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { Field, SearchField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { useUrlState } from "../ui/use-url-state.ts";
import { FirmDashboard } from "./firm-dashboard.tsx";
import { WorkspaceRow } from "./workspace-row.tsx";

function Nowhere(): ReactNode {
  const { user } = useAccount();
  const { answer } = useAnswer(askServerSession);
  const [isFounding, setFounding] = useState(false);
  return (
    <Empty
      icon={FolderOpen}
      title="You are not in any workspace"
      text={`Ask your firm to invite ${user.email}, then open the link in the invitation.`}
    >
      {answer?.allowsNewFirms && <Button onClick={() => setFounding(true)}>Create a firm</Button>}
      {isFounding && (
        <FormDialog
          title="Create a firm"
          lead="You become its first admin."
          action="Create the firm"
          onSubmit={async (field) => void (await callAs(user.id)(foundFirm, {}, { name: field("name") }))}
          onClose={() => setFounding(false)}
        >
          <Field label="Firm name" name="name" required />
        </FormDialog>
      )}
    </Empty>
  );
}

export function DashboardPage(): ReactNode {
  const { firms, workspaces: unsorted } = useAccount();
  const [{ search }, change] = useUrlState(["search"]);
  const matches = ({ name }: { name: string }): boolean => fold(name).includes(fold(search));
  const workspaces = unsorted.toSorted((a, b) => a.name.localeCompare(b.name));
  const elsewhere = workspaces.filter(({ firmId }) => !firms.some(({ id }) => id === firmId));
  if (firms.length + workspaces.length === 0) {
    return (
      <Page title="Workspaces">
        <Nowhere />
      </Page>
    );
  }
  return (
    <Page title="Workspaces">
      <div className="toolbar">
        <SearchField label="Search workspaces" value={search} onChange={(text) => change({ search: text })} />
      </div>
      <Column>
        {firms.map((firm) => (
          <FirmDashboard
            key={firm.id}
            firm={firm}
            workspaces={workspaces.filter(({ firmId }) => firmId === firm.id)}
            matches={matches}
          />
        ))}
        {elsewhere.length > 0 && (
          <Part title={firms.length > 0 ? "Other workspaces" : "Your workspaces"}>
            <ul className="card card-list">
              {elsewhere.filter(matches).map((workspace) => (
                <WorkspaceRow key={workspace.id} workspace={workspace} />
              ))}
            </ul>
          </Part>
        )}
      </Column>
    </Page>
  );
}
