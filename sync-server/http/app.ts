import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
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
import { clientRoutes } from "./client-routes.ts";
import { Denied, notFound } from "./denied.ts";
import { isOwnOrigin } from "./origin.ts";
import { Routes } from "./routes.ts";

const CONTENT_SECURITY_POLICY = {
  defaultSrc: ["'self'"],
  scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", "blob:", "data:"],
  objectSrc: ["'none'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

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

export function createApp(services: Services, clientFolder: string): Hono {
  return new Hono()
    .use(secureHeaders({ contentSecurityPolicy: CONTENT_SECURITY_POLICY, strictTransportSecurity: false }))
    .route("/api", apiRoutes(services))
    .all("/api/*", () => {
      throw notFound();
    })
    .route("/", clientRoutes(clientFolder))
    .onError((error, c) => {
      if (error instanceof Denied) return c.json({ error: error.message }, error.status);
      services.logger.error({ err: error, route: c.req.routePath }, "A request failed");
      return c.json({ error: "Something went wrong on the server. Try again in a moment." }, 500);
    });
}
