import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createSecureContext } from "node:tls";
import type { Core } from "../core.ts";
import { LoggableError } from "../logs/describe-error.ts";

export interface CertificateFiles {
  certPath: string;
  keyPath: string;
}

export interface Certificate {
  cert: string;
  key: string;
}

function read(flag: string, path: string): Promise<string> {
  return readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    // What is given in place of a path may be the key itself.
    const file = path.includes("-----") ? "the file" : path;
    throw new LoggableError(`${flag}: ${file} cannot be read (${error.code}).`);
  });
}

function orElse<Result>(parse: () => Result, problem: string): Result {
  try {
    return parse();
  } catch (cause) {
    throw new LoggableError(problem, { cause });
  }
}

/** An expired certificate is only warned of: a server that refused to start could not be reached at all. */
export async function readCertificate(
  { certPath, keyPath }: CertificateFiles,
  { logger, now }: Pick<Core, "logger" | "now">,
): Promise<Certificate> {
  const cert = await read("--tls-cert", certPath);
  const key = await read("--tls-key", keyPath);
  const leaf = orElse(() => new X509Certificate(cert), `--tls-cert: ${certPath} is not a certificate in PEM form.`);
  const privateKey = orElse(
    () => createPrivateKey({ key, passphrase: "" }),
    `--tls-key: ${keyPath} is not a private key in PEM form, or it needs a passphrase.`,
  );
  if (!leaf.checkPrivateKey(privateKey)) {
    throw new LoggableError(`--tls-key: ${keyPath} is not the key of the first certificate in ${certPath}.`);
  }
  orElse(() => createSecureContext({ cert, key }), `--tls-cert: ${certPath} has a damaged chain, or too short a key.`);
  if (new Date(leaf.validTo) < now()) logger.warn({ validTo: leaf.validTo }, "The TLS certificate has expired");
  return { cert, key };
}
