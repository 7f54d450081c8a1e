import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Writes a self-signed certificate and its key, over any that the folder has. */
export function writeCertificate(folder: string, host = "localhost") {
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = `req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=${host}`.split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", cert], { stdio: "pipe" });
  return { cert, key };
}
