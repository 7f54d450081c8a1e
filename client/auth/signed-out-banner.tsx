import { type ReactNode, useEffect, useState } from "react";
import { Link } from "wouter";
import { getSession } from "#shared/api/auth.ts";
import { call } from "../api/call.ts";
import { useDevice } from "../app/device-context.ts";
import { Notice } from "../ui/status.tsx";

const ASK_AGAIN_MS = 15_000;

const REMEDIES = {
  signIn: {
    path: "/sign-in",
    label: "Sign in",
    text: "Your sign-in has ended. You can keep working: changes are saved on this device and sent when you sign in again.",
  },
  twoFactor: {
    path: "/two-factor",
    label: "Set it up",
    text: "Your firm requires two-factor sign-in. You can keep working: changes are saved on this device and sent once you have set it up.",
  },
};

/** The socket's close code does not say why the server no longer takes this sign-in, so this asks. */
export function SignedOutBanner(): ReactNode {
  const { userId, engine } = useDevice();
  const [remedy, setRemedy] = useState<keyof typeof REMEDIES>();

  useEffect(() => {
    /** Resolves with whether the sign-in is good again, as when the firm has stopped requiring a second step. */
    async function ask(): Promise<boolean> {
      const session = await call(getSession, {}, {}).catch(() => null);
      if (session) setRemedy(session.twoFactorDue?.user.id === userId ? "twoFactor" : "signIn");
      else setRemedy((shown) => shown ?? "signIn");
      return session?.account?.user.id === userId;
    }
    void ask();
    const timer = setInterval(async () => {
      if (!document.hidden && (await ask())) engine.tell({ type: "reconnect" });
    }, ASK_AGAIN_MS);
    return () => clearInterval(timer);
  }, [userId, engine]);

  if (!remedy) return null;
  const { path, label, text } = REMEDIES[remedy];
  const action = (
    <Link className="button" href={`~${path}?${new URLSearchParams({ next: location.pathname + location.search })}`}>
      {label}
    </Link>
  );
  return (
    <Notice banner tone="warning" action={action}>
      {text}
    </Notice>
  );
}
