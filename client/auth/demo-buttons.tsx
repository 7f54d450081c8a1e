import "./demo-buttons.css";
import type { ReactNode } from "react";
import { accountSchema } from "#shared/access/account.ts";
import { ROLE_NAMES, ROLES, type Role } from "#shared/access/roles.ts";
import { requestJson } from "../api/request.ts";
import { workspacePath } from "../app/workspace-context.ts";
import { Button } from "../ui/button.tsx";
import { toastError } from "../ui/toasts.tsx";
import { enter } from "./enter.ts";

async function enterAs(role: Role): Promise<void> {
  const account = await requestJson("POST", "/api/demo/session", accountSchema, { body: { role } });
  const [first] = account.workspaces;
  await enter(account, first ? workspacePath(first.id) : "/");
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
