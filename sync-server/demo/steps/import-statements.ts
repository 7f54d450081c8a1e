import { importStatement } from "#shared/bank/import-statement.ts";
import { type PlacedReading, placedReadingSchema, statementIdFor, statementRows } from "#shared/bank/statement-rows.ts";
import { confirmFile } from "#shared/files/commands.ts";
import type { FileFacts } from "#shared/files/file.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { FileStore } from "../../storage/file-store.ts";
import { camt053File } from "../formats/camt053.ts";
import type { Booking } from "../year/bookings.ts";
import type { MadeUpStatement } from "../year/statements.ts";
import type { Sitting } from "./sitting.ts";
import { storeFile } from "./store-file.ts";

export interface StatementFile {
  file: FileFacts;
  reading: PlacedReading;
  /** Each booking, with the id of the transaction that it becomes. */
  booked: (Booking & { id: Id })[];
  statement: MadeUpStatement;
}

export function storeStatements(files: FileStore, statements: readonly MadeUpStatement[]): Promise<StatementFile[]> {
  return Promise.all(
    statements.map(async (statement) => {
      const fileName = `${statement.entity.accountName} ${statement.month.last}.xml`;
      const { file, reading: read } = await storeFile(files, "statement", fileName, camt053File(statement));
      const reading = placedReadingSchema.parse(read);
      const booked = statementRows(statementIdFor(file.sha256), reading).transactions.flatMap(({ id }, index) => {
        const booking = statement.bookings[index];
        return booking ? { ...booking, id } : [];
      });
      return { statement, file, reading, booked };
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
