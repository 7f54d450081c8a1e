import { createReset } from "#server/auth/password-resets.ts";
import { DEMO_PEOPLE } from "#server/demo/people.ts";
import { userFor } from "#server/demo/steps/open-workspace.ts";
import * as api from "#shared/api/auth.ts";
import * as twoFactor from "#shared/api/two-factor.ts";
import { PASSWORD } from "#tests/support/firm.ts";
import { type Feature, route } from "../feature.ts";
import { ANYONE, NOBODY, SIGNED_IN } from "../people.ts";

const founder = { firmName: "Cedar Books", name: "Fay", email: "fay@example.com", password: PASSWORD };
const setUpLink = (_, { links }) => ({ token: links.token("set-up", "first-firm") });
const resetLink = (_, { links, fixed }) => ({ token: links.token("reset-password", fixed.reset) });
const used = { others: 410, signedOut: 410 };

export const ACCOUNTS: Feature = {
  async furnish({ work, links, ids }) {
    await userFor(work, DEMO_PEOPLE.clientMember);
    return { reset: await createReset(work, links, ids.accountant) };
  },
  routes: [
    route(api.getSession, ANYONE, { shows: { account: SIGNED_IN } }),
    route(api.signIn, ANYONE, { body: { email: "ben@example.com", password: PASSWORD } }),
    route(api.signOut, ANYONE),
    route(api.signInToDemo, ANYONE, { body: { role: "clientMember" } }),
    route(api.checkSetUpLink, NOBODY, { params: setUpLink, refuse: used }),
    route(api.setUp, NOBODY, { params: setUpLink, body: founder, refuse: used }),
    route(api.signUp, NOBODY, { body: founder, refuse: { others: 403, signedOut: 403 } }),
    route(api.askForReset, ANYONE, { body: { email: "ben@example.com" } }),
    route(api.checkResetLink, ANYONE, { params: resetLink }),
    route(api.resetPassword, ANYONE, { params: resetLink, body: { password: "a new password" } }),
    route(api.changeName, SIGNED_IN, { body: { name: "Sam" } }),
    route(api.changePassword, SIGNED_IN, { body: { currentPassword: PASSWORD, newPassword: "a new password" } }),
    route(twoFactor.getTwoFactor, SIGNED_IN),
    route(twoFactor.beginTwoFactor, SIGNED_IN, { body: { password: PASSWORD } }),
    // Nobody here has begun, or has it on. tests/sync-server/auth/two-factor.test.ts goes further.
    route(twoFactor.confirmTwoFactor, SIGNED_IN, { body: { code: "123456" }, status: 410 }),
    route(twoFactor.renewRecoveryCodes, SIGNED_IN, { body: { password: PASSWORD }, status: 409 }),
    route(twoFactor.turnOffTwoFactor, SIGNED_IN, { body: { password: PASSWORD }, status: 409 }),
    route(api.listDevices, SIGNED_IN),
    route(api.endDevice, SIGNED_IN, { params: (_, { sessionId }) => ({ deviceId: sessionId }) }),
  ],
};
