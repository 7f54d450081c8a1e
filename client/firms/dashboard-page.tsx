import type { ReactNode } from "react";
import { Link } from "wouter";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { useAccount } from "../app/device-context.ts";
import { workspacePath } from "../app/workspace-context.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Column, Page } from "../ui/page.tsx";

export function DashboardPage(): ReactNode {
  const { workspaces } = useAccount();
  return (
    <Page title="Workspaces">
      <Column>
        <ul className="card card-list">
          {workspaces.map(({ id, name, standing }) => (
            <li key={id}>
              <Avatar name={name} square />
              <Link href={workspacePath(id)} className="two-lines">
                <strong>{name}</strong>
                <small>{ROLE_NAMES[standing]}</small>
              </Link>
            </li>
          ))}
        </ul>
      </Column>
    </Page>
  );
}
