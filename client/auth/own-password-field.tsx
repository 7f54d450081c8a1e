import type { ReactNode } from "react";
import { Field } from "../ui/field.tsx";

/** For what a browser that was left open must not be enough to do. */
export function OwnPasswordField(): ReactNode {
  return <Field label="Your password" name="password" type="password" autoComplete="current-password" required />;
}
