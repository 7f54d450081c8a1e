import "./key-caps.css";
import type { ReactNode } from "react";

const IS_APPLE = /Mac|iP/.test(navigator.platform);

const CAPS: Record<string, string> = {
  mod: IS_APPLE ? "⌘" : "Ctrl",
  escape: "Esc",
  arrowup: "↑",
  arrowdown: "↓",
  arrowleft: "←",
  arrowright: "→",
  pageup: "Page Up",
  pagedown: "Page Down",
};

/** What is printed on each key of a shortcut. */
export function capsOf(keys: string): string[] {
  return keys.split(/ |(?<=\w)\+/).map((key) => CAPS[key] ?? key.charAt(0).toUpperCase() + key.slice(1));
}

/** For `aria-keyshortcuts`, which has no way to say a sequence. */
export function spokenKeys(keys: string | undefined): string | undefined {
  return keys?.includes(" ") ? undefined : keys?.replace("mod", IS_APPLE ? "Meta" : "Control");
}

/** A picture of a shortcut, and no part of its control's label. The control says it in `aria-keyshortcuts`. */
export function KeyCaps({ keys }: { keys: string }): ReactNode {
  return (
    <span className="key-caps" aria-hidden>
      {capsOf(keys).map((cap) => (
        <kbd key={cap} data-cap={cap} />
      ))}
    </span>
  );
}
