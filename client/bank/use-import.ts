import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor, statementRows } from "#shared/bank/statement-rows.ts";
import { count } from "#shared/values/text.ts";
import { readOnDevice, type TakenFile } from "../files/take-file.ts";
import { useEachFile } from "../files/use-each-file.ts";
import { step, useCommands } from "../sync/use-commands.ts";
import { useFetch } from "../sync/use-query.ts";
import { knownTransactions } from "./queries.ts";

export interface ImportReport {
  summary: string;
  warnings: string[];
}

export function useImport(): (files: readonly File[]) => Promise<ImportReport[]> {
  const { save } = useCommands();
  const fetch = useFetch();
  const eachFile = useEachFile();

  async function importOne(file: TakenFile, earlier: Set<string>): Promise<ImportReport> {
    const { facts, content } = file;
    const reading = await readOnDevice(file);
    if (reading.kind === "unreadable") throw new Error(reading.problem);
    if (reading.kind === "invoice")
      throw new Error("It is an invoice, not a bank statement. Upload it under Invoices.");

    const id = statementIdFor(facts.sha256);
    const ids = statementRows(id, reading).transactions.map((transaction) => transaction.id);
    for (const known of await fetch(knownTransactions(ids))) earlier.add(known.id);
    const added = ids.filter((each) => !earlier.has(each));
    await save([
      step(
        importStatement,
        { ...facts, reading },
        { file: { address: { holder: "statements", id }, name: facts.fileName, content } },
      ),
    ]);
    for (const each of added) earlier.add(each);

    const already = added.length < ids.length ? `, ${ids.length - added.length} already there` : "";
    return {
      summary: `${facts.fileName}: ${count(added.length, "new transaction")}${already}.`,
      warnings: reading.warnings,
    };
  }

  return (files) => {
    const earlier = new Set<string>();
    return eachFile(files, (file) => importOne(file, earlier));
  };
}
