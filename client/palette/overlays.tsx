import "./palette.css";
import { type ReactNode, use } from "react";
import { WorkspaceContext } from "../app/workspace-context.ts";
import { useSignOut } from "../auth/use-sign-out.tsx";
import type { Overlay } from "./launcher.tsx";
import { Palette, type PaletteProps } from "./palette.tsx";
import { ShortcutSheet } from "./shortcut-sheet.tsx";
import { useWorkspaceTasks } from "./tasks.ts";

function WorkspacePalette(props: PaletteProps): ReactNode {
  return <Palette {...props} tasks={useWorkspaceTasks()} />;
}

/** It stays once it has been opened, because signing out may have a warning to show after the palette has closed. */
export function Overlays({ overlay, onChange }: { overlay: Overlay; onChange(overlay: Overlay): void }): ReactNode {
  const { signOut, warning } = useSignOut();
  const Fitting = use(WorkspaceContext) ? WorkspacePalette : Palette;
  const close = (): void => onChange({ kind: "none" });
  return (
    <>
      {overlay.kind === "palette" && (
        <Fitting
          typed={overlay}
          onType={(typed) => onChange({ ...typed, kind: "palette" })}
          onSignOut={signOut}
          onClose={close}
        />
      )}
      {overlay.kind === "sheet" && <ShortcutSheet onClose={close} />}
      {warning}
    </>
  );
}
