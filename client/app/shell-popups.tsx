import { Building2, Keyboard, LogOut, UserRound, UsersRound } from "lucide-react";
import { type ReactNode, use } from "react";
import { useLocation } from "wouter";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { useSignOut } from "../auth/use-sign-out.tsx";
import { SHEET_ACTION } from "../palette/launcher.tsx";
import { runAction } from "../ui/actions.ts";
import { Menu } from "../ui/menu.tsx";
import { Picker } from "../ui/picker.tsx";
import { useAccount } from "./device-context.ts";
import type { PopupProps } from "./late-popup.tsx";
import { useManagedFirms } from "./use-managed-firms.ts";
import { WorkspaceContext, workspacePath } from "./workspace-context.ts";
import { SWITCHING } from "./workspace-switcher.tsx";

export function WorkspacePicker(props: PopupProps): ReactNode {
  const current = use(WorkspaceContext);
  const [, navigate] = useLocation();
  const workspaces = useAccount().workspaces.map(({ id, name, standing }) => ({
    value: workspacePath(id),
    label: name,
    hint: ROLE_NAMES[standing],
  }));
  return (
    <Picker
      {...SWITCHING}
      choices={[...workspaces, { value: "/", label: "All workspaces" }]}
      value={current ? workspacePath(current.id) : "/"}
      onPick={(path) => navigate(`~${path}`)}
      {...props}
    />
  );
}

export function AccountMenu(props: PopupProps): ReactNode {
  const [, navigate] = useLocation();
  const { signOut, warning } = useSignOut();
  const firms = useManagedFirms();
  return (
    <>
      <Menu
        heading={useAccount().user.email}
        items={[
          { label: "Your account", icon: UserRound, onSelect: () => navigate("~/account") },
          ...firms.map(({ name, path }) => ({ label: name, icon: Building2, onSelect: () => navigate(`~${path}`) })),
          { label: SHEET_ACTION, icon: Keyboard, onSelect: () => runAction(SHEET_ACTION) },
          { label: "Switch user", icon: UsersRound, onSelect: () => navigate("~/sign-in") },
          { label: "Sign out", icon: LogOut, onSelect: signOut },
        ]}
        {...props}
      />
      {warning}
    </>
  );
}
