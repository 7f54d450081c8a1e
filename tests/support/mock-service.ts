import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** Stands in for an outside service, on a loopback port. `respond` can be replaced while it runs. */
export async function mockService(respond: (response: ServerResponse) => unknown) {
  const mock = { url: "", respond, requests: [] as { path: string; headers: IncomingHttpHeaders; body: string }[] };
  const server = createServer(async (request, response) => {
    mock.requests.push({ path: request.url, headers: request.headers, body: await text(request) });
    await mock.respond(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  mock.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return mock;
}
