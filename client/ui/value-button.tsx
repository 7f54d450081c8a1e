import "./value-button.css";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { KeyCaps } from "./key-caps.tsx";

interface Props extends ComponentProps<"button"> {
  label: string;
  /** Undefined while nothing is chosen. */
  text: string | undefined;
  /** Shown, as no more than a suggestion, while nothing is chosen. */
  suggested?: string;
  hint?: string;
}

/** A chosen value that opens its picker. */
export function ValueButton({ label, text, suggested, hint, ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={text ? "value-button" : `value-button ${suggested ? "suggested" : "unset"}`}
      aria-label={`${label}: ${text ?? (suggested ? `not set, suggested ${suggested}` : "not set, choose")}`}
      aria-keyshortcuts={hint}
      {...rest}
    >
      <span className="clipped">{text ?? (suggested ? `${suggested}?` : "Choose…")}</span>
      {hint ? <KeyCaps keys={hint} /> : <ChevronDown />}
    </button>
  );
}
