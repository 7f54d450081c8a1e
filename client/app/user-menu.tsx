import { LogOut, UserRound, UsersRound } from "lucide-react";
import { type ReactNode, use } from "react";
import { useLocation } from "wouter";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { useSignOut } from "../auth/use-sign-out.tsx";
import { Avatar } from "../ui/avatar.tsx";
import { Menu } from "../ui/menu.tsx";
import { useAccount } from "./device-context.ts";
import { WorkspaceContext } from "./workspace-context.ts";

export function UserMenu(): ReactNode {
  const { user } = useAccount();
  const workspace = use(WorkspaceContext);
  const [, navigate] = useLocation();
  const { signOut, warning } = useSignOut();
  return (
    <>
      <Menu
        heading={user.email}
        items={[
          { label: "Your account", icon: UserRound, onSelect: () => navigate("~/account") },
          { label: "Switch user", icon: UsersRound, onSelect: () => navigate("~/sign-in") },
          { label: "Sign out", icon: LogOut, onSelect: signOut },
        ]}
      >
        <button type="button" className="shell-button shell-user" aria-label={`${user.name}: account menu`}>
          <Avatar name={user.name} />
          <span className="two-lines">
            <strong>{user.name}</strong>
            <small>{workspace ? ROLE_NAMES[workspace.standing] : user.email}</small>
          </span>
        </button>
      </Menu>
      {warning}
    </>
  );
}
