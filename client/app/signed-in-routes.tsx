import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import { AttentionPage } from "../attention/attention-page.tsx";
import { DashboardPage } from "../firms/dashboard-page.tsx";
import { useAccount } from "./device-context.ts";
import { MissingPage } from "./missing-page.tsx";
import { Shell } from "./shell.tsx";
import { WorkspaceRoutes } from "./workspace-routes.tsx";

function OutsideWorkspaces(): ReactNode {
  return (
    <Shell>
      <Switch>
        <Route path="/" component={DashboardPage} />
        <Route path="/attention" component={AttentionPage} />
        <Route component={MissingPage} />
      </Switch>
    </Shell>
  );
}

export function SignedInRoutes(): ReactNode {
  const { workspaces } = useAccount();
  return (
    <Switch>
      {workspaces.map((workspace) => (
        <Route key={workspace.id} path={`/w/${workspace.id}`} nest>
          <WorkspaceRoutes key={workspace.id} workspace={workspace} />
        </Route>
      ))}
      <Route component={OutsideWorkspaces} />
    </Switch>
  );
}
