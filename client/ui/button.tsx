import "./button.css";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { KeyCaps, spokenKeys } from "./key-caps.tsx";

interface Props extends ComponentProps<"button"> {
  look?: "plain" | "primary" | "quiet" | "danger";
  icon?: LucideIcon;
  /** Shown as a hint. The key itself is bound by whoever handles the action. */
  hint?: string;
}

export function Button({ look = "plain", icon: Icon, hint, className = "", children, ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={`button ${look} ${children ? "" : "icon-only"} ${className}`}
      aria-keyshortcuts={spokenKeys(hint)}
      {...rest}
    >
      {Icon && <Icon />}
      {children}
      {hint && <KeyCaps keys={hint} />}
    </button>
  );
}
