import type { Bench } from "../bench.ts";
import { PASSWORD } from "../seed/firm.ts";
import { PlainBrowser } from "./plain-browser.ts";

export async function startBrowser(bench: Bench, profile: string): Promise<PlainBrowser> {
  const browser = await PlainBrowser.start(profile);
  bench.atEnd(() => browser.close());
  return browser;
}

/** Returns the milliseconds from sending the form until the browser holds the app and all of the firm's books. */
export async function timeFirstSync(browser: PlainBrowser, { server, admin }): Promise<number> {
  await browser.goTo(`http://localhost:${server.port}`);
  await browser.type("input[autocomplete=username]", admin.email);
  await browser.type("input[type=password]", PASSWORD);
  const began = performance.now();
  await browser.press("Enter");
  await browser.until(
    `document.querySelector("[aria-label='Sync state']").textContent.includes("Ready to work offline")`,
  );
  return performance.now() - began;
}
