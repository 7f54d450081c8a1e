import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { answerRequest, askForDocument } from "#shared/requests/commands.ts";
import { newId } from "#shared/values/id.ts";
import type { Services } from "../../services.ts";
import type { Client, Trade } from "../clients/client.ts";
import { photographedReceipt } from "../formats/photographed-receipt.ts";
import { addDays, type Period } from "../year/calendar.ts";
import { makeUpInvoices } from "../year/invoices.ts";
import type { Workspace } from "./open-workspace.ts";
import { sitDown } from "./sitting.ts";
import { storePaper } from "./store-file.ts";

const WEEKLY = { days: [3, 10, 17, 24], dueInDays: 0, tax: "19" } as const;
/** Long enough to hold one of those days, however the month and the weekend fall. */
const LATELY_DAYS = 14;

const PURCHASES: readonly { fileName: string; trade: Trade; answers?: string }[] = [
  {
    fileName: "IMG_2041.jpg",
    answers: "Could you send the receipt for the new shelves?",
    trade: {
      ...WEEKLY,
      partner: { name: "Hammer & Holz Hardware", city: "Munich", country: "DE" },
      category: "Repairs and maintenance",
      items: [
        { name: "Pine shelf, 120 cm", price: 1849, quantity: [2, 4] },
        { name: "Shelf bracket", price: 329, quantity: [4, 8] },
        { name: "Screws and plugs", price: 545 },
      ],
    },
  },
  {
    fileName: "IMG_2057.jpg",
    trade: {
      ...WEEKLY,
      partner: { name: "Papier Pfister", city: "Munich", country: "DE" },
      category: "Office supplies",
      items: [
        { name: "Till rolls, pack of 10", price: 1092, quantity: [1, 3] },
        { name: "Chalk marker", price: 294, quantity: [2, 5] },
      ],
      comment: "Paid from the till.",
    },
  },
];

/** The owner photographs till receipts, one of them because the accountant asked for it. */
export async function leaveReceipts(
  services: Services,
  client: Client,
  { id: workspaceId, ownerId, accountantIds, adminId }: Workspace,
  { last }: Period,
): Promise<void> {
  const time = services.now().toISOString();
  for (const { fileName, trade, answers } of PURCHASES) {
    const buyer = { ...client.entities[0], trades: { expense: [trade], income: [] } };
    const [receipt] = makeUpInvoices({ ...client, entities: [buyer] }, { first: addDays(last, -LATELY_DAYS), last });
    if (!receipt) throw new Error(`The demo has no recent purchase from ${trade.partner.name}.`);
    const { file, reading } = await storePaper(services.files, fileName, await photographedReceipt(receipt), receipt);
    const documentId = documentIdFor(file.sha256);
    const questions = answers ? [{ id: newId(), question: answers }] : [];
    await sitDown(services, { workspaceId, userId: accountantIds[0] ?? adminId, time }, ({ send }) =>
      send(askForDocument, questions),
    );
    await sitDown(services, { workspaceId, userId: ownerId, time }, async ({ work, send }) => {
      await send(uploadDocument, [{ ...file, comment: trade.comment ?? "" }]);
      await work.record(workspaceId, confirmFile, { holder: "documents", id: documentId });
      await work.record(workspaceId, recordInvoice, { documentId, reading });
      await send(
        answerRequest,
        questions.map(({ id }) => ({ id, documentId, reply: "" })),
      );
    });
  }
}
