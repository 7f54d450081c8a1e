import { z } from "zod";
import { categories } from "../categories/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { markWorkedOn } from "../invoices/worked-on.ts";
import { entities, partners } from "../parties/tables.ts";
import type { ReadStore } from "../records/store.ts";
import type { Row, Table } from "../records/table.ts";
import { dateSchema } from "../values/date.ts";
import { idSchema } from "../values/id.ts";
import { count, textSchema } from "../values/text.ts";
import {
  type CodeKey,
  type CodeKind,
  codeIdFor,
  codeKindSchema,
  codeLabel,
  expectedOf,
  isValidCode,
  PROGRAM_NAMES,
  programSchema,
} from "./codes.ts";
import { saySelection, selectionSchema } from "./selection.ts";
import { exportCodes, pastExports } from "./tables.ts";

const MAX_EXPORTED_INVOICES = 20_000;

const SUBJECTS: Partial<Record<CodeKind, { table: Table<Row & { name: string }>; noun: string }>> = {
  account: { table: categories, noun: "category" },
  item: { table: categories, noun: "category" },
  creditor: { table: partners, noun: "partner" },
  debtor: { table: partners, noun: "partner" },
  client: { table: entities, noun: "entity" },
};

const codeSchema = textSchema(100);

async function sayCode(store: ReadStore, key: CodeKey, from: string, to: string): Promise<string> {
  const table = SUBJECTS[key.kind]?.table;
  const name = table && (await store.get(table, key.subject))?.name;
  const say = (value: string): string => (value ? `“${value}”` : "nothing");
  return `${codeLabel(key, name)} in ${PROGRAM_NAMES[key.program]}: from ${say(from)} to ${say(to)}`;
}

/** An empty value removes the code. `saw` is what its author had before them. */
export const setExportCode = defineCommand({
  name: "export.setCode",
  version: 1,
  permission: "books.export",
  title: "Set a code for exports",
  input: z.object({
    program: programSchema,
    kind: codeKindSchema,
    subject: z.string().regex(/^[\da-f.-]{0,42}(\/[A-Z]{3})?$/, "must be an id or a tax rate"),
    saw: codeSchema,
    value: codeSchema,
  }),
  async run({ store, reject }, input) {
    const { saw, value, ...key } = input;
    const about = SUBJECTS[key.kind];
    if (about && (key.subject || about.table === categories))
      await mustGet(store, about.table, key.subject, about.noun);
    if (value && !isValidCode(key, value)) throw new Refusal(`This code must be ${expectedOf(key)}.`);
    const id = codeIdFor(key);
    const current = (await store.get(exportCodes, id))?.value ?? "";
    if (current === value) return;
    if (current !== saw) {
      reject({
        code: "conflict",
        reason: `Someone else has ${current ? `set it to “${current}”` : "removed it"} meanwhile.`,
        entered: await sayCode(store, key, saw, value),
        useMine: { ...input, saw: current },
      });
    } else if (value) store.put(exportCodes, { id, ...key, value });
    else store.delete(exportCodes, id);
  },
  describe: async (store, { saw, value, ...key }) => [await sayCode(store, key, saw, value)],
});

/** The invoices are as the device had them, since that is what the file holds, however the books have moved on. */
export const recordExport = defineCommand({
  name: "export.record",
  version: 1,
  permission: "books.export",
  title: "Export the books",
  input: selectionSchema.extend({
    id: idSchema,
    invoices: z
      .array(z.object({ id: idSchema, date: dateSchema, digest: idSchema }))
      .max(MAX_EXPORTED_INVOICES, `must be at most ${MAX_EXPORTED_INVOICES}: choose fewer days`),
  }),
  async run({ store, userId, now }, input) {
    if (await store.get(pastExports, input.id)) return;
    store.put(pastExports, { ...input, exportedBy: userId, exportedAt: now });
    await markWorkedOn(
      { store, userId },
      input.invoices.map(({ id }) => id),
    );
  },
  async describe(store, input) {
    const entity = await store.get(entities, input.entityId);
    return [`${saySelection(input)}: ${count(input.invoices.length, "invoice")}${entity ? ` of ${entity.name}` : ""}`];
  },
});
