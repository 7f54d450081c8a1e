import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { WebSocket } from "ws";
import { findChromium } from "#tests/browser/support/find-chromium.ts";
import { FLAGS } from "#tests/browser/support/person.ts";

/** A browser that has just started is still busy with itself. */
const SETTLE_MS = 3000;

/**
 * Chromium with nothing attached but one page's console. Playwright holds up each new worker, and has every message of
 * a socket copied to itself, which doubles the time of a first sync.
 */
export class PlainBrowser {
  readonly #answers = new Map();
  #lastId = 0;

  private constructor(
    readonly process,
    readonly socket: WebSocket,
  ) {
    socket.on("message", (text) => {
      const message = JSON.parse(`${text}`);
      this.#answers.get(message.id)?.(message);
    });
  }

  static async start(profile: string): Promise<PlainBrowser> {
    const own = [
      "--headless",
      "--remote-debugging-port=0",
      "--window-size=1440,900",
      "--disable-component-update",
      "--disable-extensions",
    ];
    const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    const child = spawn(findChromium(), [...FLAGS, ...own, ...sandbox, `--user-data-dir=${profile}`, "about:blank"], {
      stdio: ["ignore", "ignore", "pipe"],
    });
    const port = await new Promise((resolve, reject) => {
      child.stderr.on("data", (text) => {
        const found = /ws:\/\/127\.0\.0\.1:(\d+)/.exec(text);
        if (found) resolve(found[1]);
      });
      child.once("exit", () => reject(new Error("Chromium did not start.")));
    });
    await pause(SETTLE_MS);
    const targets = await (await fetch(`http://127.0.0.1:${port}/json`)).json();
    const socket = new WebSocket(targets.find(({ type }) => type === "page").webSocketDebuggerUrl);
    await once(socket, "open");
    return new PlainBrowser(
      child,
      socket.on("error", () => {}),
    );
  }

  async send(method: string, params = {}) {
    const id = ++this.#lastId;
    this.socket.send(JSON.stringify({ id, method, params }));
    const { result, error } = await new Promise((resolve) => this.#answers.set(id, resolve));
    if (error) throw new Error(error.message);
    return result;
  }

  /** `script` runs first in that page. */
  async goTo(url: string, script = ""): Promise<void> {
    await this.send("Page.enable");
    await this.send("Page.addScriptToEvaluateOnNewDocument", { source: script });
    await this.send("Page.navigate", { url });
  }

  async evaluate(expression: string) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value;
  }

  /** Outlasts navigations. */
  async until(condition: string, patienceMs = 90_000): Promise<void> {
    for (const began = Date.now(); !(await this.evaluate(`Boolean(${condition})`).catch(() => false)); await pause(50))
      if (Date.now() - began > patienceMs) throw new Error(`Waited in vain for ${condition}`);
  }

  async type(selector: string, text: string): Promise<void> {
    const field = `document.querySelector(${JSON.stringify(selector)})`;
    await this.until(field);
    await this.evaluate(`${field}.focus()`);
    await this.send("Input.insertText", { text });
  }

  async press(key: string): Promise<void> {
    const text = key === "Enter" ? "\r" : key;
    for (const type of ["keyDown", "keyUp"])
      await this.send("Input.dispatchKeyEvent", {
        type,
        key,
        text,
        windowsVirtualKeyCode: text.toUpperCase().charCodeAt(0),
      });
  }

  async close(): Promise<void> {
    if (this.process.exitCode !== null || this.process.signalCode) return;
    const ended = once(this.process, "exit");
    void this.send("Browser.close");
    await ended;
  }
}
