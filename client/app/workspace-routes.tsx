import { type ReactNode, Suspense, useEffect } from "react";
import { Route, Switch } from "wouter";
import type { Workspace } from "#shared/access/account.ts";
import { may } from "#shared/access/policy.ts";
import { hasFirstPage } from "../invoices/first-page/show.ts";
import { WhenReady } from "../sync/when-ready.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Page } from "../ui/page.tsx";
import { useUndoActions } from "../undo/use-undo-actions.ts";
import { useDevice, useObserved } from "./device-context.ts";
import { lazyPart } from "./lazy-part.ts";
import { MissingPage } from "./missing-page.tsx";
import { SECTIONS, type Section } from "./sections.ts";
import { Shell } from "./shell.tsx";
import { useWorkspace, WorkspaceContext } from "./workspace-context.ts";

export const AttentionPage = lazyPart(() => import("../attention/attention-page.tsx"), "AttentionPage");
const BackgroundMatcher = lazyPart(() => import("../matching/background-matcher.ts"), "BackgroundMatcher");

function SectionPage({ name, page: Content }: Pick<Section, "name" | "page">): ReactNode {
  // Its code loads while the books do. A failure shows when the page itself is.
  useEffect(() => void Content.preload?.().catch(() => {}), [Content]);
  return (
    <WhenReady isExpected={hasFirstPage()} frame={(waiting) => <Page title={name}>{waiting}</Page>}>
      <Content />
    </WhenReady>
  );
}

/** It watches the engine's status itself, or each page of a snapshot would draw the whole workspace again. */
function MatcherOnceReady(): ReactNode {
  const { id } = useWorkspace();
  return useObserved(useDevice().engine.status)?.workspaces[id]?.ready && <BackgroundMatcher />;
}

export function WorkspaceRoutes({ workspace }: { workspace: Workspace }): ReactNode {
  const device = useDevice();
  useEffect(() => void device.markOpened(workspace.id).catch(console.error), [device, workspace.id]);
  useUndoActions(workspace);

  return (
    <WorkspaceContext value={workspace}>
      <ErrorBoundary quiet>
        <Suspense>{may(workspace.standing, "bank.edit") && <MatcherOnceReady />}</Suspense>
      </ErrorBoundary>
      <Shell>
        <Switch>
          {SECTIONS.filter(({ needs }) => may(workspace.standing, needs)).map(({ key, ...section }) =>
            // Home takes uploads before the books have loaded.
            section.path === "/" ? (
              <Route key={key} path="/" component={section.page} />
            ) : (
              <Route key={key} path={`${section.path}/*?`}>
                <SectionPage {...section} />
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
