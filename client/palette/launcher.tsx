import { Keyboard, Search } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useState } from "react";
import { useObserved } from "../app/device-context.ts";
import { lazyPart } from "../app/lazy-part.ts";
import { worksOffline } from "../app/service-worker.ts";
import { useActions } from "../ui/actions.ts";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { KeyCaps, spokenKeys } from "../ui/key-caps.tsx";
import { useFocusReturn } from "../ui/use-focus-return.ts";

const Overlays = lazyPart(() => import("./overlays.tsx"), "Overlays");

export const SHEET_ACTION = "Keyboard shortcuts";

export interface Typed {
  text: string;
  /** Enter was pressed before there was anything to choose. */
  isEntered: boolean;
}

export type Overlay = ({ kind: "palette" } & Typed) | { kind: "sheet" } | { kind: "none" };

/** Takes the keystrokes while the palette's code loads. On the page, each of them would be a shortcut. */
function Antechamber({ typed, onChange }: { typed: Typed; onChange(overlay: Overlay): void }): ReactNode {
  useFocusReturn();
  return (
    <input
      ref={(input) => input?.focus()}
      className="spoken"
      aria-label="Search"
      value={typed.text}
      onChange={({ target }) => onChange({ kind: "palette", text: target.value, isEntered: false })}
      onKeyDown={({ key }) => {
        if (key === "Enter") onChange({ ...typed, kind: "palette", isEntered: true });
        if (key === "Escape") onChange({ kind: "none" });
      }}
    />
  );
}

/** The Search button, and the keys that open the palette and the shortcut sheet. */
export function Launcher(): ReactNode {
  // Undefined until one is first opened, since their code is not needed before.
  const [overlay, setOverlay] = useState<Overlay>();
  const isStored = useObserved(worksOffline);
  useEffect(() => {
    if (isStored) Overlays.preload().catch(console.warn);
  }, [isStored]);

  function toggle(): void {
    const isOpen = overlay?.kind === "palette";
    // Another dialog may hold unsaved input, which leaving the page would lose.
    if (!isOpen && overlay?.kind !== "sheet" && document.querySelector("[role=dialog]")) return;
    setOverlay(isOpen ? { kind: "none" } : { kind: "palette", text: "", isEntered: false });
  }
  useActions([
    { name: "Search and commands", keys: ["mod+k"], group: "Anywhere", isUrgent: true, isIdle: true, run: toggle },
    {
      name: SHEET_ACTION,
      icon: Keyboard,
      keys: ["?"],
      hint: "All keys",
      group: "Anywhere",
      run: () => setOverlay({ kind: "sheet" }),
    },
  ]);

  return (
    <>
      <button
        type="button"
        className="shell-button shell-search"
        aria-label="Search"
        aria-keyshortcuts={spokenKeys("mod+k")}
        onClick={toggle}
      >
        <Search />
        <span className="wide-only">Search</span>
        <KeyCaps keys="mod+k" />
      </button>
      {overlay && (
        <ErrorBoundary name={overlay.kind === "sheet" ? SHEET_ACTION : "Search"} onClose={() => setOverlay(undefined)}>
          <Suspense fallback={overlay.kind === "palette" && <Antechamber typed={overlay} onChange={setOverlay} />}>
            <Overlays overlay={overlay} onChange={setOverlay} />
          </Suspense>
        </ErrorBoundary>
      )}
    </>
  );
}
