import "./demo-buttons.css";
import type { ReactNode } from "react";
import { ROLE_NAMES, ROLES, type Role } from "#shared/access/roles.ts";
import { signInToDemo } from "#shared/api/auth.ts";
import { call } from "../api/call.ts";
import { workspacePath } from "../app/workspace-context.ts";
import { Button } from "../ui/button.tsx";
import { toastError } from "../ui/toasts.tsx";
import { enter } from "./enter.ts";

async function enterAs(role: Role): Promise<void> {
  const admission = await call(signInToDemo, {}, { role });
  const [first] = "workspaces" in admission ? admission.workspaces : [];
  await enter(admission, first ? workspacePath(first.id) : "/");
}

export function DemoButtons(): ReactNode {
  return (
    <>
      <div className="demo-buttons">
        {ROLES.map((role) => (
          <Button key={role} look="primary" onClick={() => enterAs(role).catch(toastError)}>
            {ROLE_NAMES[role]}
          </Button>
        ))}
      </div>
      <hr />
    </>
  );
}
