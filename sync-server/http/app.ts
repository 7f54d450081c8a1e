import type { HttpBindings } from "@hono/node-server";
import { Hono, type MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import { accountRoutes } from "../auth/account-routes.ts";
import { passwordRoutes } from "../auth/password-routes.ts";
import { sessionRoutes } from "../auth/session-routes.ts";
import { setUpRoutes } from "../auth/set-up-routes.ts";
import { demoRoutes } from "../demo/routes.ts";
import { fileRoutes } from "../files/routes.ts";
import { firmRoutes } from "../membership/firm-routes.ts";
import { invitationRoutes } from "../membership/invitation-routes.ts";
import { joinRoutes } from "../membership/join-routes.ts";
import { workspaceRoutes } from "../membership/workspace-routes.ts";
import type { Services } from "../services.ts";
import { isDiskFull } from "../storage/disk-full.ts";
import { clientRoutes } from "./client-routes.ts";
import { Denied, notFound } from "./denied.ts";
import { health } from "./health.ts";
import { limitByAddress, limitByUser } from "./limit-requests.ts";
import { isOwnOrigin } from "./origin.ts";
import { Routes } from "./routes.ts";
import { securityHeaders } from "./security-headers.ts";
import type { Traffic } from "./traffic.ts";

const NO_ROOM = "The server has no room left on its disk, so this was not saved. Tell whoever runs the server.";

const FEATURES = [
  sessionRoutes,
  setUpRoutes,
  passwordRoutes,
  accountRoutes,
  firmRoutes,
  workspaceRoutes,
  joinRoutes,
  invitationRoutes,
];

export function apiRoutes(services: Services): Hono {
  const api = new Hono();
  api.use(async (c, next) => {
    const reads = c.req.method === "GET" || c.req.method === "HEAD";
    if (!reads && !isOwnOrigin(c.req.header("origin"), c.req.header("host"), services.settings)) {
      throw new Denied(403, "This request did not come from Counterfoil's own pages.");
    }
    c.header("cache-control", "no-store");
    await next();
  });
  const routes = new Routes(services);
  for (const add of FEATURES) add(routes);
  if (services.settings.demo) demoRoutes(routes);
  return api.route("/", routes.hono).route("/", fileRoutes(services));
}

function reportAnswers({ events }: Traffic): MiddlewareHandler {
  return async (c, next) => {
    const began = performance.now();
    await next();
    const ms = Math.round(performance.now() - began);
    events.emit("answered", { method: c.req.method, route: routePath(c), status: c.res.status, ms });
  };
}

export function createApp(
  services: Services,
  traffic: Traffic,
  clientFolder: string,
): Hono<{ Bindings: HttpBindings }> {
  return (
    new Hono<{ Bindings: HttpBindings }>()
      .use(reportAnswers(traffic))
      .use(securityHeaders(services.settings))
      // Before the limits, so that a flood through a load balancer does not make it take the node for dead.
      .get("/healthz", health(services))
      .use(limitByAddress(traffic))
      .use("/api/*", limitByUser(services, traffic))
      .route("/api", apiRoutes(services))
      .all("/api/*", () => {
        throw notFound();
      })
      .route("/", clientRoutes(clientFolder))
      .onError((error, c) => {
        if (error instanceof Denied) {
          if (error.retryAfterSeconds) c.header("retry-after", String(error.retryAfterSeconds));
          return c.json({ error: error.message }, error.status);
        }
        // The very error with which its connection broke is no fault of the server's.
        if (error === c.env.incoming.errored) return c.json({ error: "The request broke off." }, 400);
        services.logger.error({ err: error, route: routePath(c) }, "A request failed");
        if (isDiskFull(error)) return c.json({ error: NO_ROOM }, 507);
        return c.json({ error: "Something went wrong on the server. Try again in a moment." }, 500);
      })
  );
}
