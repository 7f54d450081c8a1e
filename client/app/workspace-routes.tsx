import { type ReactNode, useEffect } from "react";
import { Route, Switch } from "wouter";
import type { Workspace } from "#shared/access/account.ts";
import { may } from "#shared/access/policy.ts";
import { WhenReady } from "../sync/when-ready.tsx";
import { Page } from "../ui/page.tsx";
import { useDevice } from "./device-context.ts";
import { lazyPart } from "./lazy-part.ts";
import { MissingPage } from "./missing-page.tsx";
import { SECTIONS } from "./sections.ts";
import { Shell } from "./shell.tsx";
import { WorkspaceContext } from "./workspace-context.ts";

export const AttentionPage = lazyPart(() => import("../attention/attention-page.tsx"), "AttentionPage");

export function WorkspaceRoutes({ workspace }: { workspace: Workspace }): ReactNode {
  const device = useDevice();
  useEffect(() => void device.markOpened(workspace.id).catch(console.error), [device, workspace.id]);

  return (
    <WorkspaceContext value={workspace}>
      <Shell>
        <Switch>
          {SECTIONS.filter(({ needs }) => may(workspace.standing, needs)).map(({ name, path, page: Content }) =>
            // Home takes uploads before the books have loaded.
            path === "/" ? (
              <Route key={path} path={path} component={Content} />
            ) : (
              <Route key={path} path={`${path}/*?`}>
                <WhenReady frame={(waiting) => <Page title={name}>{waiting}</Page>}>
                  <Content />
                </WhenReady>
              </Route>
            ),
          )}
          <Route path="/attention" component={AttentionPage} />
          <Route component={MissingPage} />
        </Switch>
      </Shell>
    </WorkspaceContext>
  );
}
