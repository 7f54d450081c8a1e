import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { confirmFile } from "#shared/files/commands.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { FileStore } from "../../storage/file-store.ts";
import { camt053File } from "../formats/camt053.ts";
import type { MadeUpStatement } from "../year/statements.ts";
import type { Sitting } from "./sitting.ts";
import { type StoredFile, storeFile } from "./store-file.ts";

export interface StatementFile extends StoredFile<"statement"> {
  statement: MadeUpStatement;
}

export function storeStatements(files: FileStore, statements: readonly MadeUpStatement[]): Promise<StatementFile[]> {
  return Promise.all(
    statements.map(async (statement) => {
      const fileName = `${statement.entity.accountName} ${statement.month.last}.xml`;
      return { statement, ...(await storeFile(files, "statement", fileName, camt053File(statement))) };
    }),
  );
}

export async function importStatements(
  { work, send }: Sitting,
  workspaceId: WorkspaceId,
  statements: readonly StatementFile[],
): Promise<void> {
  await send(
    importStatement,
    statements.map(({ file, reading }) => ({ ...file, reading })),
  );
  for (const { file } of statements) {
    await work.record(workspaceId, confirmFile, { holder: "statements", id: statementIdFor(file.sha256) });
  }
}
