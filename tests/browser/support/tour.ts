import { join } from "node:path";
import type { Page } from "playwright-core";
import { flawsOf } from "./flaws.ts";

/** Set this to a folder, and the tour leaves a picture of each page in each view there. */
const PICTURES = process.env.COUNTERFOIL_PICTURES;

/** Addresses that differ only in ids, months and filters are one page. */
function pageAt(address: string): string {
  const path = new URL(address, "http://localhost").pathname.replace(/^\/w\/\w+/, "/w");
  return path
    .replace(/[0-9a-f]{24}/g, ":id")
    .replace(/\d{4}-\d\d/, ":month")
    .replace(/(.)\/$/, "$1");
}

/** Resolves with the page's heading once the books are open and nothing has changed for a moment. */
export async function settled(page: Page): Promise<string> {
  await page.locator("main:not(:has(.empty progress, [aria-busy=true])) h1").first().waitFor();
  await page.evaluate(`new Promise((resolve) => {
    let quiet = setTimeout(resolve, 600);
    new MutationObserver(() => {
      clearTimeout(quiet);
      quiet = setTimeout(resolve, 600);
    }).observe(document.querySelector("main"), { subtree: true, childList: true });
  })`);
  return page.locator("main h1").first().innerText();
}

/** The flaws of what is shown. One that a second look does not find belonged to a page that was still filling. */
export async function inspect(page: Page, name: string): Promise<string[]> {
  const picture = (view) => page.screenshot({ path: join(PICTURES, `${name.replace(/\W+/g, "-")}.${view}.png`) });
  const look = () => settled(page).then(() => flawsOf(page, PICTURES && picture));
  const flaws = (await look()).length > 0 ? await look() : [];
  return flaws.map((flaw) => `${name}, ${flaw}`);
}

/** As a link does, without loading the app again. */
export function follow(page: Page, address: string): Promise<void> {
  return page.evaluate((to) => history.pushState(null, "", to), address);
}

/** Visits these addresses, and one of each other page that a link leads to. */
export async function tour(page: Page, name: string, starts: string[]) {
  const waiting = new Map(starts.map((address) => [pageAt(address), address]));
  const visited = new Map<string, string>();
  const flaws = [];
  for (const [kind, address] of waiting) {
    await follow(page, address);
    flaws.push(...(await inspect(page, `${name} ${kind}`)));
    visited.set(kind, page.url());
    const links = await page.locator("a[href^='/']").evaluateAll((all) => all.map((a) => a.getAttribute("href")));
    for (const link of links) if (!waiting.has(pageAt(link))) waiting.set(pageAt(link), link);
  }
  return { visited, flaws };
}
