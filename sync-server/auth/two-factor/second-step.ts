import type { Id, UserId } from "#shared/values/id.ts";
import { Denied } from "../../http/denied.ts";
import type { Services } from "../../services.ts";
import type { Tables } from "../../storage/schema.ts";
import { transact, type Work } from "../../sync/transact.ts";
import { countAttempt, forgiveAttempt } from "../attempts.ts";
import { authenticatorOf } from "./authenticators.ts";
import { spendRecoveryCode } from "./recovery-codes.ts";
import { stepOf, unseal } from "./totp.ts";
import { readCode } from "./typed-code.ts";

export const WRONG_APP_CODE = "That code is wrong. Enter the one that the app shows now, and check the phone's clock.";

/** What `signIn` needs for an account with two-factor sign-in. */
export interface Passed {
  authenticatorId: Id;
}

async function spendAppCode(work: Work, key: Buffer, app: Tables["authenticators"], digits: string): Promise<void> {
  const secret = unseal(app.sealedSecret, key, app.userId);
  if (!secret) {
    throw new Denied(
      409,
      "The server's key was replaced, so it cannot check codes from your app. Your recovery codes still work: enter one, then set up the app again on your account page.",
    );
  }
  const step = stepOf(digits, secret, work.now);
  if (step === null) throw new Denied(403, WRONG_APP_CODE);
  if (step <= app.lastStep) throw new Denied(403, "That code has been used. Wait for the app's next one.");
  await work.db.updateTable("authenticators").set({ lastStep: step }).where("userId", "=", app.userId).execute();
}

/**
 * Uses up a code, or throws. Undefined if the account has no second step. Call it only once the first step has been
 * passed, or a stranger could use up the account's attempts.
 */
export async function passSecondStep(services: Services, userId: UserId, typed = ""): Promise<Passed | undefined> {
  if (!(await authenticatorOf(services.db, userId))) return undefined;
  const { kind, text } = readCode(typed);
  // Counted apart, so that someone who guesses at the app's codes cannot keep the owner from using a recovery code.
  const limits = [{ key: `${kind} code ${userId}`, attempts: 5 }];
  await countAttempt(services, limits);
  const passed = await transact(services, async (work) => {
    const authenticator = await authenticatorOf(work.db, userId);
    if (!authenticator) return undefined;
    if (kind === "app") await spendAppCode(work, services.keys.secrets, authenticator, text);
    else if (!(await spendRecoveryCode(work, userId, text)))
      throw new Denied(403, "That recovery code is wrong, or has been used.");
    return { authenticatorId: authenticator.id };
  });
  await forgiveAttempt(services, limits);
  return passed;
}

/** Throws unless what was passed is the second step that the account has now. */
export async function checkPassed({ db }: Work, userId: UserId, passed: Passed | undefined): Promise<void> {
  if ((await authenticatorOf(db, userId))?.id !== passed?.authenticatorId)
    throw new Denied(403, "This account's two-factor sign-in was not passed. Sign in again.");
}
