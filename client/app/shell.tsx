import "./shell.css";
import { type ReactNode, Suspense, useEffect, useRef } from "react";
import { useLocation } from "wouter";
import { GuestBanner } from "../firms/guest-banner.tsx";
import { Launcher } from "../palette/launcher.tsx";
import { SyncBanner } from "../sync/sync-banner.tsx";
import { SyncState } from "../sync/sync-state.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Navigation } from "./navigation.tsx";
import { UserMenu } from "./user-menu.tsx";
import { WorkspaceSwitcher } from "./workspace-switcher.tsx";

/** A sidebar on a laptop. On a phone the same parts make a bar at the top and one at the bottom. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a link that kept the focus would take the new page's Enter.
  useEffect(() => {
    if (document.activeElement?.closest(".shell > :not(main)")) main.current?.focus();
  }, [location]);

  const guarded = (name: string, part: ReactNode): ReactNode => (
    <ErrorBoundary compact name={name} resetKey={location}>
      {part}
    </ErrorBoundary>
  );
  return (
    <div className="shell">
      <header className="shell-switcher">
        <a href="#page" className="button primary skip-link">
          Skip to the page
        </a>
        {guarded("The list of workspaces", <WorkspaceSwitcher />)}
        {guarded("Search", <Launcher />)}
      </header>
      {guarded("The navigation", <Navigation />)}
      <aside className="shell-status" aria-label="Sync and account">
        {guarded("The sync state", <SyncState />)}
        {guarded("The account menu", <UserMenu />)}
      </aside>
      <main ref={main} id="page" className="shell-main" tabIndex={-1}>
        {guarded("A notice about sync", <SyncBanner />)}
        {guarded("A notice about your access", <GuestBanner />)}
        <ErrorBoundary name="This page" resetKey={location}>
          <Suspense>{children}</Suspense>
        </ErrorBoundary>
      </main>
    </div>
  );
}
