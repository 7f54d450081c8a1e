import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A way to a service on loopback. `silence` makes the open connections pass nothing more, without closing them. */
export async function lineTo(address: string) {
  const url = new URL(address);
  const target = { host: url.hostname, port: Number(url.port) };
  const pairs = [];
  const listener = createServer((near) => {
    const far = connect(target);
    pairs.push({ near, far });
    near.on("error", () => far.destroy()).pipe(far);
    far.on("error", () => near.destroy()).pipe(near);
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    listener.close();
    for (const { near, far } of pairs) for (const socket of [near, far]) socket.destroy();
  });
  url.host = `127.0.0.1:${listener.address().port}`;
  return {
    url: url.href,
    silence() {
      for (const { near, far } of pairs) {
        near.unpipe(far);
        far.unpipe(near).destroy();
      }
    },
  };
}
