import { useEffect, useMemo, useState } from "react";
import { type Endpoint, type ParamsOf, pathOf } from "#shared/api/endpoint.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { useAccount, useDevice, useObserved } from "../app/device-context.ts";
import { type Call, callAs } from "./call.ts";
import { Declined } from "./request.ts";

const REFRESH_MS = 15_000;

export interface OnlineState<Answer> {
  /** The server's answer or, without one, the last that this device saw. */
  state: Answer | undefined;
  /** Why nothing can be changed now. */
  obstacle: "offline" | "signedOut" | null;
  /** Makes a change, then fetches the state again. */
  change: Call;
}

/** State that does not sync, such as membership: it changes online only, and is remembered for reading offline. */
export function useOnlineState<Path extends string, Answer>(
  endpoint: Endpoint<Path, object, Answer>,
  params: ParamsOf<Path>,
): OnlineState<Answer> {
  const { outbox, engine, userId } = useDevice();
  const account = useAccount();
  const connection = useObserved(engine.status)?.connection;
  const path = pathOf(endpoint, params);
  const [state, setState] = useState<Answer>();
  const [obstacle, setObstacle] = useState<OnlineState<Answer>["obstacle"]>(null);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the path stands for the parameters
  const refresh = useMemo(
    () =>
      coalesce(async () => {
        const remembered = (await outbox.facts()).remembered?.[path];
        setState((shown) => shown ?? endpoint.answer.safeParse(remembered).data);
        let answer: Answer | undefined;
        try {
          answer = await callAs(userId)(endpoint, params, {});
        } catch (error) {
          const status = error instanceof Declined ? error.status : null;
          if (status !== 404) return setObstacle(status === 401 ? "signedOut" : "offline");
        }
        setState(answer);
        setObstacle(null);
        if (JSON.stringify(answer) === JSON.stringify(remembered)) return;
        await outbox.amendFacts((facts) => ({ ...facts, remembered: { ...facts.remembered, [path]: answer } }));
      }),
    [outbox, userId, endpoint, path],
  );

  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of either is a reason to ask again
  useEffect(() => {
    void refresh();
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [refresh, connection, account]);

  return { state, obstacle, change: (...request) => callAs(userId)(...request).finally(refresh) };
}
