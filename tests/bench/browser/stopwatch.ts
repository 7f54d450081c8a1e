import type { Page } from "playwright-core";

const PATIENCE_MS = 120_000;

/** Runs in the page. A message that is posted in a frame's callback arrives once that frame has been painted. */
const WATCH = `(isShown) => {
  let inputAt;
  const inputs = new AbortController();
  for (const type of ["keydown", "beforeinput", "click"])
    addEventListener(type, (event) => (inputAt ??= event.timeStamp), { capture: true, signal: inputs.signal });
  window.stopwatch = new Promise((resolve, reject) => {
    if (isShown()) return reject(new Error("It was on screen before the input: " + isShown));
    const timer = setTimeout(() => reject(new Error("It never came on screen: " + isShown)), ${PATIENCE_MS});
    const observer = new MutationObserver(() => {
      if (!isShown()) return;
      observer.disconnect();
      inputs.abort();
      clearTimeout(timer);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - inputAt);
      requestAnimationFrame(() => port2.postMessage(null));
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  });
}`;

/** Milliseconds from the first event of `input` to the end of the first frame in which the expression `isShown` holds. */
export async function timeToPaint(page: Page, input: () => Promise<unknown>, isShown: string): Promise<number> {
  await page.evaluate(`(${WATCH})(() => ${isShown})`);
  await input();
  return page.evaluate("stopwatch");
}

/** An expression: the first elements that `selector` finds hold these texts, in this order. */
export function showsTexts(selector: string, texts: readonly string[]): string {
  return `${JSON.stringify(texts)}.every((text, index) =>
    document.querySelectorAll(${JSON.stringify(selector)})[index]?.textContent.includes(text))`;
}

export async function untilShown(page: Page, isShown: string): Promise<void> {
  await page.evaluate(`(async () => {
    for (const end = Date.now() + ${PATIENCE_MS}; !(${isShown}); await new Promise(requestAnimationFrame))
      if (Date.now() > end) throw new Error("It never came on screen.");
  })()`);
}
