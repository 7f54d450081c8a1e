import "fake-indexeddb/auto";
import { beforeEach, expect, test } from "vitest";
import { itemsForCommand } from "#client/sync/attention-items.ts";
import { makeEnvelope } from "#client/sync/make-envelope.ts";
import { Outbox } from "#client/sync/outbox.ts";
import type { AttentionItem } from "#client/sync/outbox-schema.ts";
import { FORBIDDEN } from "#shared/commands/problem.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { newId } from "#shared/values/id.ts";
import { uploadOf } from "#tests/simulation/generators/documents.ts";

const workspaceId = newId();
let outbox: Outbox;
let announced: number;

beforeEach(async () => {
  announced = 0;
  outbox = await Outbox.open(newId(), () => announced++);
});

function upload(name: string) {
  const { input, file } = uploadOf(name, `The bytes of ${name}`, "");
  return { workspaceId, envelope: makeEnvelope(uploadDocument, input, new Date()), file };
}

test("commands and their files are saved together, in order", async () => {
  await outbox.add([upload("first.pdf"), upload("second.pdf")]);

  const { commands, files } = await outbox.contents();
  expect(commands.map(({ envelope }) => envelope.input)).toMatchObject([
    { fileName: "first.pdf" },
    { fileName: "second.pdf" },
  ]);
  expect((await Promise.all(files.map((file) => file.content.text()))).sort()).toEqual([
    "The bytes of first.pdf",
    "The bytes of second.pdf",
  ]);
  expect(announced).toBe(1);
});

test("if one of several commands cannot be stored, none is, and no file either", async () => {
  const second = upload("second.pdf");
  const unstorable = { ...second, envelope: { ...second.envelope, input: () => {} } };

  await expect(outbox.add([upload("first.pdf"), unstorable])).rejects.toMatchObject({ name: "DataCloneError" });

  expect(await outbox.contents()).toEqual({ commands: [], files: [], notes: [], attention: [] });
  expect(announced).toBe(0);
});

test("a refused command stays queued if its attention item cannot be stored", async () => {
  await outbox.add([upload("receipt.pdf")]);
  const [command] = await outbox.commandsAfter(0);

  await expect(outbox.settle([{ command, items: [{} as AttentionItem] }])).rejects.toMatchObject({ name: "DataError" });

  expect(await outbox.commandsAfter(0)).toEqual([command]);
});

test("the file of a refused command is kept until its item is dismissed", async () => {
  await outbox.add([upload("receipt.pdf")]);
  const [command] = await outbox.commandsAfter(0);

  await outbox.settle([{ command, items: itemsForCommand(command, [FORBIDDEN]) }]);
  expect(await outbox.files()).toMatchObject([{ name: "receipt.pdf", state: "refused" }]);
  expect(await outbox.tally()).toEqual({ waiting: 0, attention: 1 });

  await outbox.dismiss(await outbox.attention());
  expect(await outbox.contents()).toEqual({ commands: [], files: [], notes: [], attention: [] });
});
