import { once } from "node:events";
import { connect, createServer } from "node:net";

/**
 * A loopback proxy that breaks every connection each time about `cutEveryBytes` have gone up through it. What a device
 * had on its way at that moment is thrown away, and still counts as sent.
 */
export class CuttingProxy {
  port = 0;
  sentBytes = 0;
  cuts = 0;
  cutEveryBytes = Number.POSITIVE_INFINITY;
  #sinceCut = 0;
  readonly #pairs = new Set();
  readonly #listener;

  constructor(server: { port: number }) {
    this.#listener = createServer({ allowHalfOpen: true, noDelay: true }, (device) => {
      const upstream = connect({ port: server.port, host: "127.0.0.1", noDelay: true });
      const pair = { device, upstream };
      this.#pairs.add(pair);
      upstream.on("data", (chunk) => this.#pairs.has(pair) && device.write(chunk));
      device.on("data", (chunk) => {
        this.sentBytes += chunk.length;
        if (this.#pairs.has(pair)) this.#forward(chunk, upstream);
      });
      for (const socket of [device, upstream]) {
        for (const event of ["end", "error"]) socket.on(event, () => this.#break(pair));
      }
    });
  }

  async open() {
    await once(this.#listener.listen(0, "127.0.0.1"), "listening");
    this.port = this.#listener.address().port;
  }

  close() {
    for (const pair of this.#pairs) this.#break(pair);
    this.#listener.close();
  }

  #forward(chunk, upstream) {
    // From 75% to 125% of the mean, so that the cuts keep no step with the requests.
    const limit = this.cutEveryBytes * (0.75 + ((this.cuts * 0.618) % 1) / 2);
    upstream.write(chunk.subarray(0, Math.min(chunk.length, Math.ceil(limit - this.#sinceCut))));
    this.#sinceCut += Number.isFinite(limit) ? chunk.length : 0;
    if (this.#sinceCut < limit) return;
    this.#sinceCut = 0;
    this.cuts++;
    for (const pair of this.#pairs) this.#break(pair);
  }

  /** The device's side is still read to its end, so that all it had handed to the network is counted. */
  #break(pair) {
    this.#pairs.delete(pair);
    pair.upstream.end();
    pair.device.end();
  }
}
