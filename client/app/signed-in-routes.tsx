import { type ReactNode, Suspense } from "react";
import { Redirect, Route, Switch } from "wouter";
import { mayInFirm } from "#shared/access/policy.ts";
import { firmSettingsPath } from "../firms/firm-path.ts";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { useAccount, useDevice, useObserved } from "./device-context.ts";
import { lazyPart } from "./lazy-part.ts";
import { MissingPage } from "./missing-page.tsx";
import { Shell } from "./shell.tsx";
import { workspacePath } from "./workspace-context.ts";
import { AttentionPage, WorkspaceRoutes } from "./workspace-routes.tsx";

const AccountPage = lazyPart(() => import("../auth/account-page.tsx"), "AccountPage");
const DocumentPrefetcher = lazyPart(() => import("../viewer/prefetcher.tsx"), "DocumentPrefetcher");
const DashboardPage = lazyPart(() => import("../firms/dashboard-page.tsx"), "DashboardPage");
const FirmSettingsPage = lazyPart(() => import("../firms/firm-settings-page.tsx"), "FirmSettingsPage");
const UnknownWorkspacePage = lazyPart(() => import("../firms/unknown-workspace-page.tsx"), "UnknownWorkspacePage");

function OutsideWorkspaces(): ReactNode {
  const { firms, workspaces } = useAccount();
  const only = firms.length === 0 && workspaces.length === 1 ? workspaces[0] : undefined;
  return (
    <Shell>
      <Switch>
        <Route path="/">{only ? <Redirect to={workspacePath(only.id)} replace /> : <DashboardPage />}</Route>
        <Route path="/attention" component={AttentionPage} />
        <Route path="/account" component={AccountPage} />
        {firms
          .filter(({ role }) => mayInFirm(role, "firm.manage"))
          .map((firm) => (
            <Route key={firm.id} path={firmSettingsPath(firm.id)}>
              <FirmSettingsPage key={firm.id} firm={firm} />
            </Route>
          ))}
        <Route path="/w/:id/*?">{({ id }) => <UnknownWorkspacePage id={id} />}</Route>
        <Route component={MissingPage} />
      </Switch>
    </Shell>
  );
}

export function SignedInRoutes(): ReactNode {
  const { workspaces } = useAccount();
  const hasEngine = useObserved(useDevice().engine.status) !== null;
  return (
    <>
      <ErrorBoundary quiet>
        <Suspense>{hasEngine && <DocumentPrefetcher />}</Suspense>
      </ErrorBoundary>
      <Switch>
        {workspaces.map((workspace) => (
          <Route key={workspace.id} path={workspacePath(workspace.id)} nest>
            <WorkspaceRoutes key={workspace.id} workspace={workspace} />
          </Route>
        ))}
        <Route component={OutsideWorkspaces} />
      </Switch>
    </>
  );
}
