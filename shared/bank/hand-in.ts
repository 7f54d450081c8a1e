import { z } from "zod";
import { defineCommand, mustGet } from "../commands/command.ts";
import { fileSchema } from "../files/file.ts";
import { idSchema } from "../values/id.ts";
import { deliveries, handedInFiles } from "./tables.ts";

/** Its id is random, and it reads nothing from `bank`: the answer cannot tell a client which files are there. */
export const handInStatement = defineCommand({
  name: "statement.handIn",
  version: 1,
  permission: "documents.upload",
  writesBlindlyTo: "bank",
  title: "Hand in a bank statement",
  input: fileSchema.extend({ id: idSchema }),
  async run({ store, userId, now }, file) {
    if (await store.get(deliveries, file.id)) return;
    store.put(deliveries, { id: file.id, sentBy: userId, sentAt: now, arrived: false });
    store.put(handedInFiles, { ...file, fileArrived: false, dealtWith: false });
  },
  describe: async (_, { fileName }) => [fileName],
});

export const finishHandIn = defineCommand({
  name: "statement.finishHandIn",
  version: 1,
  permission: "bank.edit",
  title: "Mark a handed-in file as dealt with",
  input: z.object({ id: idSchema }),
  async run({ store }, { id }) {
    const file = await mustGet(store, handedInFiles, id, "file");
    if (!file.dealtWith) store.put(handedInFiles, { ...file, dealtWith: true });
  },
  describe: async (store, { id }) => [(await store.get(handedInFiles, id))?.fileName ?? "A removed file"],
});
