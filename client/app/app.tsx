import { type ReactNode, Suspense } from "react";
import { Route, Switch, useLocation } from "wouter";
import { SignInPage } from "../auth/sign-in-page.tsx";
import { CardPage } from "../ui/card-page.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Toasts } from "../ui/toasts.tsx";
import type { Start } from "./boot.ts";
import { DeviceContext } from "./device-context.ts";
import { lazyPart } from "./lazy-part.ts";
import { SignedInRoutes } from "./signed-in-routes.tsx";
import { UpdatePrompt } from "./update-prompt.tsx";

const SetUpPage = lazyPart(() => import("../auth/new-firm-pages.tsx"), "SetUpPage");
const SignUpPage = lazyPart(() => import("../auth/new-firm-pages.tsx"), "SignUpPage");
const AskForResetPage = lazyPart(() => import("../auth/reset-pages.tsx"), "AskForResetPage");
const ResetPage = lazyPart(() => import("../auth/reset-pages.tsx"), "ResetPage");
const TwoFactorRequiredPage = lazyPart(() => import("../auth/two-factor/required-page.tsx"), "TwoFactorRequiredPage");
const InvitationPage = lazyPart(() => import("../invitations/invitation-page.tsx"), "InvitationPage");

export function App({ start }: { start: Start }): ReactNode {
  const [location] = useLocation();
  if ("obstacle" in start) return <CardPage title="Counterfoil cannot run here" lead={start.obstacle} />;
  const { device } = start;
  return (
    <DeviceContext value={device}>
      <ErrorBoundary name="This page" resetKey={location}>
        <Suspense>
          <Switch>
            <Route path="/sign-in" component={SignInPage} />
            <Route path="/sign-up" component={SignUpPage} />
            <Route path="/set-up/:token">{({ token }) => <SetUpPage token={token} />}</Route>
            <Route path="/reset-password" component={AskForResetPage} />
            <Route path="/reset-password/:token">{({ token }) => <ResetPage token={token} />}</Route>
            <Route path="/two-factor" component={TwoFactorRequiredPage} />
            <Route path="/invitation/:token">{({ token }) => <InvitationPage token={token} />}</Route>
            <Route>{device ? <SignedInRoutes /> : <SignInPage />}</Route>
          </Switch>
        </Suspense>
      </ErrorBoundary>
      <ErrorBoundary quiet resetKey={location}>
        <Toasts>
          <UpdatePrompt device={device} />
        </Toasts>
      </ErrorBoundary>
    </DeviceContext>
  );
}
