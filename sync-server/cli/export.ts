import { Command, InvalidArgumentError, Option } from "commander";
import { recordExport } from "#shared/exports/commands.ts";
import { type Plan, planExport, writeExport } from "#shared/exports/plan.ts";
import { ALL_DAYS, FORMATS, type Format, formatSchema, saySelection } from "#shared/exports/selection.ts";
import { entities } from "#shared/parties/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { type BusinessDate, dateSchema } from "#shared/values/date.ts";
import { fold } from "#shared/values/fold.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import { count, oneLine } from "#shared/values/text.ts";
import { createLogger } from "../logs/logger.ts";
import { withCore } from "../open-services.ts";
import { readDatabase } from "../storage/open-storage.ts";
import { transact } from "../sync/transact.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

interface Options extends StorageOptions {
  workspace: WorkspaceId;
  format: Format;
  from?: BusinessDate;
  to?: BusinessDate;
  entity?: string;
}

function parseDate(text: string): BusinessDate {
  if (!dateSchema.safeParse(text).success) throw new InvalidArgumentError("A day is written like 2026-03-31.");
  return text;
}

async function entityNamed(store: ReadStore, name: string): Promise<Id> {
  const all = await store.all(entities);
  const found = all.find((entity) => fold(entity.name) === fold(name));
  if (!found) throw new Error(`There is no entity ${name}. There are: ${all.map((each) => each.name).join(", ")}.`);
  return found.id;
}

function makeFile(options: Options): Promise<{ plan: Plan; bytes: Uint8Array }> {
  const { workspace, format, from: first = ALL_DAYS.first, to: last = ALL_DAYS.last, entity } = options;
  return readDatabase(storageFrom(options), async (db) => {
    if (!(await db.selectFrom("workspaces").select("id").where("id", "=", workspace).executeTakeFirst()))
      throw new Error(`There is no workspace ${workspace}. “counterfoil workspaces” lists them.`);
    const store = new Draft(new SqlRows(db, workspace));
    const plan = await planExport(store, {
      format,
      first,
      last,
      entityId: entity ? await entityNamed(store, entity) : null,
    });
    return { plan, bytes: await writeExport(store, plan) };
  });
}

async function putOnRecord(options: Options, { selection, entries }: Plan): Promise<void> {
  const { workspace, entity } = options;
  const what = `${count(entries.length, "invoice")}${entity ? ` of ${entity}` : ""}`;
  const sentence = `${saySelection(selection)}: ${what}, by the server’s operator`;
  const deed = { title: recordExport.title, sentence, refusal: null, subjects: [] };
  await withCore(storageFrom(options), createLogger(), (core) => transact(core, (work) => work.audit(workspace, deed)));
}

export function exportCommand(): Command {
  const formats = formatSchema.exclude(["documents"]).options;
  return withStorageOptions(new Command("export"))
    .description("write a workspace's books to standard output, and what is left out to standard error")
    .requiredOption("--workspace <id>", "as printed by “workspaces”")
    .addOption(new Option("--format <format>", "xero and quickbooks are bills").choices(formats).makeOptionMandatory())
    .option("--from <day>", "the first day, such as 2026-03-01", parseDate)
    .option("--to <day>", "the last day", parseDate)
    .option("--entity <name>", "only this company's invoices; not for journals")
    .action(async (options: Options) => {
      const { plan, bytes } = await makeFile(options);
      await putOnRecord(options, plan);
      if (FORMATS[options.format].direction === "expense")
        console.error(`These are the bills. For the sales, use --format ${options.format}-sales.`);
      for (const [reason, alike] of groupBy(plan.leftOut, (each) => each.reason))
        console.error([`Left out. ${reason}:`, ...alike.map(({ title }) => `  ${oneLine(title)}`)].join("\n"));
      for (const caution of plan.cautions) console.error(caution);
      // A reader that has seen enough, such as `head`, closes the pipe.
      process.stdout.on("error", (error: NodeJS.ErrnoException) => {
        if (error.code !== "EPIPE") throw error;
      });
      process.stdout.write(bytes);
    });
}
