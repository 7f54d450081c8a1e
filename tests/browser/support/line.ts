import { once } from "node:events";
import { connect, createServer } from "node:net";

/** One browser's line to the server, on loopback. It can be cut, and it records every byte that comes down it. */
export class Line {
  port = 0;
  /** Of all that the browser has sent. Past `stallsAfterBytes`, nothing more reaches the server. */
  sentBytes = 0;
  stallsAfterBytes = Number.POSITIVE_INFINITY;
  #isCut = false;
  readonly #sockets = new Set();
  readonly #received = [];
  readonly #listener;

  constructor(server) {
    this.#listener = createServer((browser) => {
      if (this.#isCut) return browser.destroy();
      const upstream = connect(server.port, "127.0.0.1");
      const chunks = [];
      this.#received.push(chunks);
      upstream.on("data", (chunk) => chunks.push(chunk));
      browser.on("data", (chunk) => {
        this.sentBytes += chunk.length;
        if (!this.isStalled) upstream.write(chunk);
      });
      browser.on("end", () => upstream.end());
      upstream.pipe(browser);
      for (const [from, to] of [
        [browser, upstream],
        [upstream, browser],
      ]) {
        this.#sockets.add(from);
        from.setNoDelay();
        from.on("error", () => to.destroy());
        from.on("close", () => this.#sockets.delete(from));
      }
    });
  }

  async open(port = 0) {
    await once(this.#listener.listen(port, "127.0.0.1"), "listening");
    this.port = this.#listener.address().port;
  }

  /** The server compresses only its static files, so everything about the books can be searched for as text. */
  hasCarried(text) {
    return this.#received.some((chunks) => Buffer.concat(chunks).includes(text));
  }

  get isStalled() {
    return this.sentBytes > this.stallsAfterBytes;
  }

  cut() {
    this.#isCut = true;
    for (const socket of this.#sockets) socket.destroy();
  }

  mend() {
    if (this.isStalled) this.cut();
    this.stallsAfterBytes = Number.POSITIVE_INFINITY;
    this.#isCut = false;
  }

  close() {
    this.cut();
    this.#listener.close();
  }
}
