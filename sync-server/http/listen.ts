import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";

/** Returns the port. `flags` are those with which the operator can mend a failure. */
export async function listen(
  server: Server,
  { host, port }: { host: string; port: number },
  flags: { host: string; port: string },
): Promise<number> {
  const unknownHost = `${host} is not an address of this machine. Choose another with ${flags.host}.`;
  const problems: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use. Stop what is using it, or choose another with ${flags.port}.`,
    EACCES: `This user may not listen on port ${port}. Choose one from 1024 up with ${flags.port}.`,
    EADDRNOTAVAIL: unknownHost,
    ENOTFOUND: unknownHost,
    EAI_AGAIN: unknownHost,
  };
  // A restarted server is met by all its devices within seconds.
  await once(server.listen({ host, port, backlog: 4096 }), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Error(problems[error.code ?? ""] ?? error.message, { cause: error });
  });
  return (server.address() as AddressInfo).port;
}
