import { ChevronsUpDown } from "lucide-react";
import { type ComponentType, type ReactNode, use } from "react";
import { Avatar } from "../ui/avatar.tsx";
import { useAccount } from "./device-context.ts";
import { LatePopup, type PopupProps } from "./late-popup.tsx";
import { WorkspaceContext } from "./workspace-context.ts";

export const SWITCHING = { label: "Go to a workspace", shortcut: "g w", group: "Go to" } as const;

const loadPicker = async (): Promise<ComponentType<PopupProps>> => (await import("./shell-popups.tsx")).WorkspacePicker;

export function WorkspaceSwitcher(): ReactNode {
  const { firms } = useAccount();
  const current = use(WorkspaceContext);
  return (
    <LatePopup
      load={loadPicker}
      action={{ name: `${SWITCHING.label}…`, keys: [SWITCHING.shortcut], group: SWITCHING.group }}
    >
      <button type="button" className="shell-button">
        {current ? <Avatar name={current.name} square /> : <img src="/icon.svg" alt="" width={26} height={26} />}
        <span className="two-lines">
          <strong>{current?.name ?? firms[0]?.name ?? "Counterfoil"}</strong>
          {current && <small>{current.firmName}</small>}
        </span>
        <ChevronsUpDown />
      </button>
    </LatePopup>
  );
}
