import * as api from "#shared/api/auth.ts";
import { setMember } from "#shared/members/commands.ts";
import { notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import { announce } from "../membership/roster.ts";
import { requireSession } from "./cookie.ts";
import { deviceName } from "./device-name.ts";
import { twoFactorRoutes } from "./two-factor/routes.ts";

export function accountRoutes(routes: Routes): void {
  const { services } = routes;
  twoFactorRoutes(routes);

  routes.signedIn(api.changeName, async (work, by, { body: { name } }) => {
    await work.db.updateTable("users").set({ name }).where("id", "=", by).execute();
    for (const { workspaceId, ...member } of await work.db
      .selectFrom("members")
      .selectAll()
      .where("id", "=", by)
      .execute()) {
      await work.record(workspaceId, setMember, { ...member, name }, by);
    }
    announce(work, by);
    return {};
  });

  routes.open(api.listDevices, async ({ c }) => {
    const { id, userId } = await requireSession(c, services);
    const sessions = await services.db
      .selectFrom("sessions")
      .selectAll()
      .where("userId", "=", userId)
      .where("expiresAt", ">", services.now().toISOString())
      .orderBy("seenAt", "desc")
      .execute();
    return sessions.map((session) => ({ ...session, name: deviceName(session.device), isThis: session.id === id }));
  });

  routes.open(api.endDevice, async ({ c, params: { deviceId } }) => {
    const { userId } = await requireSession(c, services);
    const own = services.db.selectFrom("sessions").select("id").where("id", "=", deviceId).where("userId", "=", userId);
    if (!(await own.executeTakeFirst())) throw notFound();
    await services.sessions.end(deviceId);
    return {};
  });
}
