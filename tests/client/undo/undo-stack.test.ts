import { expect, test } from "vitest";
import { UndoStack, undoStackOf } from "#client/undo/undo-stack.ts";

function stackOf(...names) {
  const [stack, taken, disk] = [new UndoStack(), [], { hasRoom: true }];
  const add = (words) => stack.add({ words, take: async (way) => disk.hasRoom && taken.push(`${way} ${words}`) > 0 });
  names.forEach(add);
  return { stack, taken, disk, add };
}

test("keystrokes that come before the last is saved each take their own step", async () => {
  const { stack, taken } = stackOf("a", "b");
  await Promise.all([stack.take("undo"), stack.take("undo"), stack.take("undo"), stack.take("redo")]);
  expect(taken).toEqual(["undo b", "undo a", "redo a"]);
  expect(stack.next.get()).toEqual({ undo: "a", redo: "b" });
});

test("a step that could not be saved can be tried again", async () => {
  const { stack, disk } = stackOf("a", "b");
  disk.hasRoom = false;
  await stack.take("undo");
  expect(stack.next.get()).toEqual({ undo: "b" });
});

test("a new deed ends what could be redone", async () => {
  const { stack, add } = stackOf("a");
  await stack.take("undo");
  add("b");
  expect(stack.next.get()).toEqual({ undo: "b" });
});

test("each workspace and role has its own stack", () => {
  undoStackOf({ id: "one", standing: "accountant" }).add({ words: "a", take: async () => true });
  const next = (id, standing) => undoStackOf({ id, standing }).next.get().undo;
  expect([next("one", "accountant"), next("two", "accountant"), next("one", "clientMember")]).toEqual([
    "a",
    undefined,
    undefined,
  ]);
});
