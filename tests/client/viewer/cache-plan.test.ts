import { expect, test } from "vitest";
import { planCache } from "#client/viewer/cache-plan.ts";

const document = (id, month, more = {}) => ({
  id,
  sha256: id,
  fileBytes: 10,
  fileArrived: true,
  uploadedAt: `2026-${month}-01T00:00:00.000Z`,
  needsWork: false,
  ...more,
});
const held = (workspaceId, id, viewedAt = null) => ({ workspaceId, id, fileBytes: 10, viewedAt });
const ahead = (...documents) => ({ fetchesAhead: true, documents });

function plan(workspaces, files, budgetBytes) {
  const { drop, fetch } = planCache(new Map(Object.entries(workspaces)), files, budgetBytes);
  return { drop: drop.map(({ id }) => id), fetch: fetch.map(({ id }) => id) };
}

test("fetches what needs work, then the newest, across workspaces and within the budget", () => {
  const bakery = ahead(document("old", "01"), document("new", "05"), document("coming", "07", { fileArrived: false }));
  const studio = ahead(
    document("open", "02", { needsWork: true }),
    document("huge", "06", { fileBytes: 25 }),
    document("mid", "03"),
  );
  expect(plan({ bakery, studio }, [], 30)).toEqual({ drop: [], fetch: ["open", "new", "mid"] });
});

test("evicts the least needed, and counts a look as need", () => {
  const bakery = ahead(document("seen", "01"), document("unseen", "02"), document("new", "03"));
  const files = [held("bakery", "seen", "2026-04-01T00:00:00.000Z"), held("bakery", "unseen")];
  expect(plan({ bakery }, files, 20)).toEqual({ drop: ["unseen"], fetch: ["new"] });
});

test("drops the files of withdrawn documents and lost workspaces, but not of one that is still downloading", () => {
  const workspaces = { bakery: ahead(document("kept", "01")), studio: { fetchesAhead: true, documents: null } };
  const files = [
    held("bakery", "kept"),
    held("bakery", "withdrawn"),
    held("lost", "kept-elsewhere"),
    held("studio", "unknown"),
  ];
  expect(plan(workspaces, files, 100)).toEqual({ drop: ["withdrawn", "kept-elsewhere"], fetch: [] });
});

test("for a client, keeps what was opened and fetches nothing", () => {
  const bakery = { fetchesAhead: false, documents: [document("opened", "01"), document("other", "02")] };
  expect(plan({ bakery }, [held("bakery", "opened")], 100)).toEqual({ drop: [], fetch: [] });
});
