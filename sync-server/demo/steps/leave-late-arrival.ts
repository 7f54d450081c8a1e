import { periods } from "#shared/closing/tables.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { lastDayOf } from "#shared/values/date.ts";
import type { Services } from "../../services.ts";
import type { Client, Trade } from "../clients/client.ts";
import { makeUpInvoices } from "../year/invoices.ts";
import type { Workspace } from "./open-workspace.ts";
import { sitDown } from "./sitting.ts";
import { storeInvoices } from "./upload-invoices.ts";

const MISLAID: Trade = {
  partner: { name: "Riegel Locksmiths GmbH", city: "Munich", country: "DE" },
  category: "Repairs and maintenance",
  tax: "19",
  days: [20],
  dueInDays: 30,
  items: [{ name: "New lock for the delivery door", price: 23_750 }],
  comment: "Sorry, this one had slipped behind the counter.",
};

/** The owner finds a bill from the month that was closed last. */
export function leaveLateArrival(services: Services, client: Client, workspace: Workspace): Promise<void> {
  const { id: workspaceId, ownerId: userId } = workspace;
  const time = services.now().toISOString();
  return sitDown(services, { workspaceId, userId, time }, async ({ work, store, send }) => {
    const month = (await store.all(periods))
      .map((period) => period.month)
      .sort()
      .at(-1);
    if (!month) throw new Error("The demo has no closed month for its late arrival.");
    const buyer = { ...client.entities[0], trades: { expense: [MISLAID], income: [] } };
    const bills = makeUpInvoices({ ...client, entities: [buyer] }, { first: `${month}-01`, last: lastDayOf(month) });
    for (const { file, reading, comment } of await storeInvoices(services.files, bills)) {
      const documentId = documentIdFor(file.sha256);
      await send(uploadDocument, [{ ...file, comment }]);
      await work.record(workspaceId, confirmFile, { holder: "documents", id: documentId });
      await work.record(workspaceId, recordInvoice, { documentId, reading });
    }
  });
}
