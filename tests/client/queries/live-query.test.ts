import { expect, test } from "vitest";
import { foreseeLine } from "#client/invoices/foresee-categories.ts";
import { LiveQuery } from "#client/queries/live-query.ts";
import { Lulls } from "#client/queries/lulls.ts";
import { answerTabs } from "#client/sync/answer-tabs.ts";
import { EnginePort } from "#client/sync/engine-port.ts";
import { makeEnvelope } from "#client/sync/make-envelope.ts";
import { engineName } from "#client/sync/storage-names.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { newId } from "#shared/values/id.ts";

const [workspaceId, id, RENT, TRAVEL] = [newId(), newId(), newId(), newId()];
const queryOf = (sql: string) => ({ sql, parameters: [], tables: ["lines"] });

/** A real line between a tab and an engine whose answers the test gives. */
function connect() {
  const userId = newId();
  const asked = [];
  answerTabs(new BroadcastChannel(engineName(userId)), (question, withdrawn) => {
    return new Promise((answer, reject) => {
      withdrawn.addEventListener("abort", () => reject(withdrawn.reason));
      asked.push({ question, answer });
    });
  });
  const port = new EnginePort(userId);
  const live = new LiveQuery(port);
  async function next() {
    await expect.poll(() => asked.length, { timeout: 30_000 }).toBeGreaterThan(0);
    return asked.shift();
  }
  const shows = (rows) => expect.poll(() => live.answer.get().rows, { timeout: 30_000 }).toEqual(rows);
  return { port, live, next, shows };
}

test("a query that is wanted no longer is withdrawn, and only the latest is asked", async () => {
  const { live, next, shows } = connect();
  const stop = live.watch({ workspaceId, query: queryOf("first"), mayWait: true });
  expect((await next()).question).toMatchObject({ sql: "first", urgency: "later" });
  stop();
  live.watch({ workspaceId, query: queryOf("second") })();
  live.watch({ workspaceId, query: queryOf("third") });
  const { question, answer } = await next();
  expect(question).toMatchObject({ sql: "third", urgency: "now" });
  answer([3]);
  await shows([3]);
});

test("a saved category is shown at once, outlasts an older answer, and gives way to the copy's word", async () => {
  const { port, live, next, shows } = connect();
  live.watch({ workspaceId, query: queryOf("lines"), foresee: foreseeLine });
  (await next()).answer([{ id, categoryId: null }]);
  await shows([{ id, categoryId: null }]);
  port.announce({ type: "rowsChanged", workspaceId, tables: ["lines"] });
  const older = await next();
  expect(older.question.urgency).toBe("refresh");

  const edits = [{ id, field: "categoryId", saw: null, value: RENT }];
  port.announce({ type: "saved", workspaceId, commands: [makeEnvelope(editLines, { edits }, new Date())] });
  expect(live.answer.get().rows).toEqual([{ id, categoryId: RENT }]);
  older.answer([{ id, categoryId: null, net: 1 }]);
  await shows([{ id, categoryId: RENT, net: 1 }]);

  const barrier = await next();
  expect(barrier.question).toEqual({ type: "predicted" });
  barrier.answer();
  (await next()).answer([{ id, categoryId: null }]);
  await shows([{ id, categoryId: null }]);
});

test("a category is not foreseen over one that its author did not see", () => {
  const edits = [{ id, field: "categoryId", saw: null, value: RENT }];
  const line = { id, categoryId: TRAVEL };
  expect(foreseeLine(makeEnvelope(editLines, { edits }, new Date()))(line)).toBe(line);
});

test("in a lull the most pressing work goes first, and withdrawn work not at all", async () => {
  const lulls = new Lulls();
  const done = [];
  const work = (name) => async () => done.push(name);
  const withdrawal = new AbortController();
  lulls.disturb();
  const outcomes = Promise.allSettled([
    lulls.after(20, work("upkeep")),
    lulls.after(5, work("count")),
    lulls.after(5, work("stale count"), withdrawal.signal),
  ]);
  withdrawal.abort();
  expect((await outcomes).map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected"]);
  expect(done).toEqual(["count", "upkeep"]);
});
