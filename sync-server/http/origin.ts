import type { Settings } from "../services.ts";

/** Browsers send the cookie whichever page asks, so a write or a socket must come from a page of ours. */
export function isOwnOrigin(origin: string | undefined, host: string | undefined, { publicUrl }: Settings): boolean {
  if (!origin || !URL.canParse(origin)) return false;
  // Anyone on the network can forge the plain-HTTP twin of an HTTPS address.
  if (origin.replace(/^http:/, "https:") === publicUrl) return origin === publicUrl;
  return origin === publicUrl || new URL(origin).host === host;
}
