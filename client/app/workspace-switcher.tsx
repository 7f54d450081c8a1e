import { ChevronsUpDown } from "lucide-react";
import { type ReactNode, use } from "react";
import { useLocation } from "wouter";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Picker } from "../ui/picker.tsx";
import { useAccount } from "./device-context.ts";
import { WorkspaceContext, workspacePath } from "./workspace-context.ts";

export function WorkspaceSwitcher(): ReactNode {
  const { firms, workspaces } = useAccount();
  const current = use(WorkspaceContext);
  const [, navigate] = useLocation();
  const choices = [
    ...workspaces.map(({ id, name, standing }) => ({
      value: workspacePath(id),
      label: name,
      hint: ROLE_NAMES[standing],
    })),
    { value: "/", label: "All workspaces" },
  ];
  return (
    <Picker
      label="Go to a workspace"
      shortcut="g w"
      choices={choices}
      value={current ? workspacePath(current.id) : "/"}
      onPick={(path) => navigate(`~${path}`)}
    >
      <button type="button" className="shell-button">
        {current ? <Avatar name={current.name} square /> : <img src="/icon.svg" alt="" width={26} height={26} />}
        <span className="two-lines">
          <strong>{current?.name ?? firms[0]?.name ?? "Counterfoil"}</strong>
          {current && <small>{current.firmName}</small>}
        </span>
        <ChevronsUpDown />
      </button>
    </Picker>
  );
}
