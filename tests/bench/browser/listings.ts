import { setTimeout as sleep } from "node:timers/promises";
import { LISTING_NAMES } from "#client/copy/listings.ts";
import { engineName } from "#client/sync/storage-names.ts";

const COUNT_FILLED = `(engine) => new Promise((resolve) => {
  const replies = new BroadcastChannel("bench " + Math.random());
  replies.onmessage = ({ data }) => resolve(data.answer.length);
  const question = { type: "query", sql: 'select 1 from "listingProgress" where complete', parameters: [], urgency: "later" };
  new BroadcastChannel(engine).postMessage({ type: "ask", replyTo: replies.name, id: 1, question });
})`;

/** Waits for what a device does once after its first sync, and returns the milliseconds that it waited. */
export async function untilListingsAreFilled({ page }, { admin, workspaces }): Promise<number> {
  const startMs = performance.now();
  const filled = (): Promise<number> => page.evaluate(`(${COUNT_FILLED})("${engineName(admin.userId)}")`);
  while ((await filled()) < workspaces.length * LISTING_NAMES.length) await sleep(250);
  return performance.now() - startMs;
}
