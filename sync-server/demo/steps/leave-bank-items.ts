import { askAboutTransaction } from "#shared/bank/ask-client.ts";
import { setBankRule } from "#shared/bank/edit.ts";
import { handInStatement } from "#shared/bank/hand-in.ts";
import { cashCategories } from "#shared/bank/tables.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { newId } from "#shared/values/id.ts";
import type { Services } from "../../services.ts";
import { addDays, type Period } from "../year/calendar.ts";
import { WITHOUT_INVOICE } from "../year/odd-payments.ts";
import type { StatementFile } from "./import-statements.ts";
import type { Workspace } from "./open-workspace.ts";
import { sitDown } from "./sitting.ts";
import { storeFile } from "./store-file.ts";

function cardStatement({ last }: Period): Uint8Array {
  const rows = [
    "Date,Payee,Description,Amount",
    `${addDays(last, -17)},Isar Fuel Station,Diesel,-71.35`,
    `${addDays(last, -11)},Parkhaus am Markt,Parking,-6.50`,
    `${addDays(last, -4)},Blumen Aigner,Flowers for the shop,-38.00`,
  ];
  return Buffer.from(rows.join("\r\n"));
}

/** A bank rule, a payment that the client has been asked about, and a statement that they have handed in. */
export async function leaveBankItems(
  services: Services,
  { id: workspaceId, ownerId, accountantIds, adminId }: Workspace,
  statements: readonly StatementFile[],
  year: Period,
): Promise<void> {
  const time = services.now().toISOString();
  const questions = statements
    .flatMap(({ booked }) => booked)
    .filter(({ counterparty }) => counterparty === WITHOUT_INVOICE.counterparty)
    .map(({ id }) => ({ id: newId(), transactionId: id, question: "Do you still have the receipt for this?" }));
  await sitDown(services, { workspaceId, userId: accountantIds[0] ?? adminId, time }, async ({ send }) => {
    const cashCategoryId = idForName(cashCategories, "Bank and card fees", []);
    await send(setBankRule, [{ words: "Account fee", cashCategoryId, saw: null }]);
    await send(askAboutTransaction, questions);
  });

  const { file } = await storeFile(services.files, "statement", "Credit card.csv", cardStatement(year));
  await sitDown(services, { workspaceId, userId: ownerId, time }, async ({ work, send }) => {
    const id = newId();
    await send(handInStatement, [{ id, ...file }]);
    await work.record(workspaceId, confirmFile, { holder: "handedInFiles", id });
  });
}
