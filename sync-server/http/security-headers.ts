import type { MiddlewareHandler } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { Settings } from "../services.ts";

const CONTENT_SECURITY_POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'", "blob:"],
  fontSrc: ["'self'"],
  connectSrc: ["'self'"],
  workerSrc: ["'self'"],
  manifestSrc: ["'self'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

/** HSTS covers every port of a host, so on localhost it would break whatever else runs there. */
function isAlwaysHttps(publicUrl: string | undefined): boolean {
  const url = publicUrl ? new URL(publicUrl) : null;
  return url?.protocol === "https:" && url.hostname !== "localhost";
}

export function securityHeaders({ publicUrl }: Settings): MiddlewareHandler {
  return secureHeaders({
    contentSecurityPolicy: CONTENT_SECURITY_POLICY,
    strictTransportSecurity: isAlwaysHttps(publicUrl) && "max-age=31536000",
    xFrameOptions: "DENY",
  });
}
