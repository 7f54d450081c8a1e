import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";

/** The built client. Any path that is not a file is one of its pages. */
export function clientRoutes(root: string): Hono {
  return new Hono()
    .use(async (c, next) => {
      await next();
      const namedByContent = c.res.ok && c.req.path.startsWith("/assets/");
      c.header("cache-control", namedByContent ? "public, max-age=31536000, immutable" : "no-cache");
    })
    .get("*", serveStatic({ root, precompressed: true }))
    .get("/assets/*", (c) => c.notFound())
    .get("*", serveStatic({ root, path: "index.html" }));
}
