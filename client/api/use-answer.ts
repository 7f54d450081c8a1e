import { useEffect, useState } from "react";
import { Declined } from "./request.ts";

const ASK_AGAIN_MS = 3000;

export interface Asked<Answer> {
  answer?: Answer;
  error?: Error;
}

/** Asks once, and goes on asking while the server cannot be reached. `ask` must keep its identity. */
export function useAnswer<Answer>(ask: () => Promise<Answer>): Asked<Answer> {
  const [asked, setAsked] = useState<Asked<Answer>>({});
  useEffect(() => {
    let retry: ReturnType<typeof setTimeout> | undefined;
    let isWanted = true;
    const attempt = (): Promise<void> =>
      ask().then(
        (answer) => setAsked({ answer }),
        (error: Error) => {
          setAsked({ error });
          if (isWanted && !(error instanceof Declined)) retry = setTimeout(attempt, ASK_AGAIN_MS);
        },
      );
    void attempt();
    return () => {
      isWanted = false;
      clearTimeout(retry);
    };
  }, [ask]);
  return asked;
}
