import "./value-button.css";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

interface Props extends ComponentProps<"button"> {
  label: string;
  /** Undefined while nothing is chosen. */
  text: string | undefined;
  hint?: string;
}

/** A chosen value that opens its picker. */
export function ValueButton({ label, text, hint, ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={text ? "value-button" : "value-button unset"}
      aria-label={`${label}: ${text ?? "not set"}`}
      {...rest}
    >
      <span className="clipped">{text ?? "Choose…"}</span>
      {hint ? <kbd aria-hidden>{hint.toUpperCase()}</kbd> : <ChevronDown />}
    </button>
  );
}
