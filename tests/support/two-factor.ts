import { TOTP } from "otpauth";
import { signIn } from "#shared/api/auth.ts";
import { beginTwoFactor, confirmTwoFactor } from "#shared/api/two-factor.ts";
import { type Firm, PASSWORD, type Person } from "./firm.ts";
import { HttpClient, httpAs } from "./http-client.ts";

const STEP_MS = 30_000;

/** What the app shows, that many steps from the server's time. */
export function codeFrom(firm: Firm, key: string, steps = 0): string {
  return TOTP.generate({ secret: key, timestamp: firm.services.now().getTime() + steps * STEP_MS });
}

/** Moves the server's clock to the start of a step, so that no test runs across two. */
export function nextStep(firm: Firm, steps = 1): void {
  firm.clockAheadMs += steps * STEP_MS - (firm.services.now().getTime() % STEP_MS);
}

export async function turnOn(firm: Firm, who: Person | HttpClient) {
  const http = typeof who === "string" ? httpAs(firm, who) : who;
  const { key } = await http.must(beginTwoFactor, {}, { password: PASSWORD });
  const { recoveryCodes } = await http.must(confirmTwoFactor, {}, { code: codeFrom(firm, key) });
  nextStep(firm, 2);
  return { key, recoveryCodes, code: (steps = 0) => codeFrom(firm, key, steps) };
}

/** In a browser that nobody has used. */
export async function signInAs(firm: Firm, person: Person, code?: string, password = PASSWORD) {
  const http = new HttpClient(firm);
  return { http, ...(await http.call(signIn, {}, { email: firm.people[person].email, password, code })) };
}
