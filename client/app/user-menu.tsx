import { type ComponentType, type ReactNode, use } from "react";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { Avatar } from "../ui/avatar.tsx";
import { useAccount } from "./device-context.ts";
import { LatePopup, type PopupProps } from "./late-popup.tsx";
import { WorkspaceContext } from "./workspace-context.ts";

const loadMenu = async (): Promise<ComponentType<PopupProps>> => (await import("./shell-popups.tsx")).AccountMenu;

export function UserMenu(): ReactNode {
  const { user } = useAccount();
  const workspace = use(WorkspaceContext);
  return (
    <LatePopup load={loadMenu}>
      <button type="button" className="shell-button shell-user">
        <Avatar name={user.name} />
        <span className="two-lines">
          <strong>{user.name}</strong>
          <small>{workspace ? ROLE_NAMES[workspace.standing] : user.email}</small>
        </span>
        <span className="spoken">Your account menu</span>
      </button>
    </LatePopup>
  );
}
