import axe from "axe-core";
import type { Page } from "playwright-core";

const LAPTOP = { width: 1440, height: 900 };
export const PHONE = { width: 390, height: 800 };

async function axeFindings(page: Page): Promise<string[]> {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    "axe.run({ resultTypes: ['violations'], preload: false })",
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes: [first] }) => `${id} at ${first.html.slice(0, 160)}: ${first.failureSummary}`);
}

/** What scrolls sideways, or is cut off at the screen's edge. A document that is zoomed into may scroll. */
function sidewaysScrolling(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll("body *")]
      .filter((element) => element.scrollWidth > element.clientWidth + 1 && !element.closest(".viewer"))
      .filter((element) => element.matches("html, main") || /auto|scroll/.test(getComputedStyle(element).overflowX))
      .map((element) => `scrolls sideways: <${element.localName} class="${element.className}">`),
  );
}

/** The flaws of what the page shows now, on a laptop and on a phone, in light and in dark. `look` is called in each view. */
export async function flawsOf(page: Page, look?: (view: string) => Promise<unknown>): Promise<string[]> {
  const size = page.viewportSize();
  const flaws = [];
  for (const [device, viewport] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
    await page.setViewportSize(viewport);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
      const found = [...(await axeFindings(page)), ...(device === "phone" ? await sidewaysScrolling(page) : [])];
      flaws.push(...found.map((flaw) => `${device}, ${colorScheme}: ${flaw}`));
      await look?.(`${device}-${colorScheme}`);
    }
  }
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: "light", reducedMotion: null });
  return flaws;
}
