import "./shell.css";
import { type ReactNode, Suspense } from "react";
import { useLocation } from "wouter";
import { GuestBanner } from "../firms/guest-banner.tsx";
import { SyncBanner } from "../sync/sync-banner.tsx";
import { SyncState } from "../sync/sync-state.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Navigation } from "./navigation.tsx";
import { UserMenu } from "./user-menu.tsx";
import { WorkspaceSwitcher } from "./workspace-switcher.tsx";

/** A sidebar on a laptop. On a phone the same parts make a bar at the top and one at the bottom. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [location] = useLocation();
  return (
    <div className="shell">
      <header className="shell-switcher">
        <a href="#page" className="button primary skip-link">
          Skip to the page
        </a>
        <WorkspaceSwitcher />
      </header>
      <Navigation />
      <aside className="shell-status" aria-label="Sync and account">
        <SyncState />
        <UserMenu />
      </aside>
      <main id="page" className="shell-main" tabIndex={-1}>
        <SyncBanner />
        <GuestBanner />
        <ErrorBoundary resetKey={location}>
          <Suspense>{children}</Suspense>
        </ErrorBoundary>
      </main>
    </div>
  );
}
