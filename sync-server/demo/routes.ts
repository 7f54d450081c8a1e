import { signInToDemo } from "#shared/api/auth.ts";
import { signIn } from "../auth/cookie.ts";
import { userWithEmail } from "../auth/users.ts";
import { notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import { DEMO_PEOPLE } from "./people.ts";

/** Sign-in without a password. Only `counterfoil demo` has it. */
export function demoRoutes(routes: Routes): void {
  routes.open(signInToDemo, async ({ c, body: { role } }) => {
    const user = await userWithEmail(routes.services.db, DEMO_PEOPLE[role].email);
    if (!user) throw notFound();
    return signIn(c, routes.services, user.id);
  });
}
