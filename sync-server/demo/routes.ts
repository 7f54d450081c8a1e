import { Hono } from "hono";
import { z } from "zod";
import { roleSchema } from "#shared/access/roles.ts";
import { signIn } from "../auth/cookie.ts";
import { userWithEmail } from "../auth/users.ts";
import { notFound } from "../http/denied.ts";
import { readBody } from "../http/read-body.ts";
import type { Services } from "../services.ts";
import { DEMO_PEOPLE } from "./people.ts";

/** Sign-in without a password. Only `counterfoil demo` mounts it. */
export function demoRoutes(services: Services): Hono {
  return new Hono().post("/demo/session", async (c) => {
    const { role } = await readBody(c, z.object({ role: roleSchema }));
    const user = await userWithEmail(services.db, DEMO_PEOPLE[role].email);
    if (!user) throw notFound();
    return c.json(await signIn(c, services, user.id));
  });
}
