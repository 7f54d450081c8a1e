import { type ReactNode, Suspense } from "react";
import { Route, Switch } from "wouter";
import { SignInPage } from "../auth/sign-in-page.tsx";
import { CardPage } from "../ui/card-page.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Toasts } from "../ui/toasts.tsx";
import type { Start } from "./boot.ts";
import { DeviceContext } from "./device-context.ts";
import { SignedInRoutes } from "./signed-in-routes.tsx";
import { UpdatePrompt } from "./update-prompt.tsx";

export function App({ start }: { start: Start }): ReactNode {
  if ("obstacle" in start) return <CardPage title="Counterfoil cannot run here" lead={start.obstacle} />;
  const { device } = start;
  return (
    <DeviceContext value={device}>
      <ErrorBoundary>
        <Suspense>
          <Switch>
            <Route path="/sign-in" component={SignInPage} />
            <Route>{device ? <SignedInRoutes /> : <SignInPage />}</Route>
          </Switch>
        </Suspense>
      </ErrorBoundary>
      <Toasts>
        <UpdatePrompt device={device} />
      </Toasts>
    </DeviceContext>
  );
}
