import { pino } from "pino";
import { onTestFinished } from "vitest";
import { createUser } from "#server/auth/users.ts";
import { createFirm, createWorkspace } from "#server/membership/roster.ts";
import { openServices } from "#server/open-services.ts";
import { transact } from "#server/sync/transact.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { ENTITY, invoiceReading, upload } from "#tests/support/examples.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

/** A data folder with one invoice and its file. Its database stays open, as that of a running server does. */
export async function keptFolder() {
  const dataFolder = temporaryFolder();
  const services = await openServices(
    { dataFolder, host: "127.0.0.1", port: 0, demo: false },
    pino({ level: "silent" }),
  );
  onTestFinished(() => services.db.destroy());
  const file = upload("an invoice");
  const documentId = documentIdFor(file.sha256);
  await services.files.put(file, [Buffer.from("an invoice")]);
  const workspaceId = await transact(services, async (work) => {
    const userId = await createUser(work, { name: "Ada", email: "ada@example.com", passwordHash: null });
    const details = { name: "The\tbakery", country: "DE", currency: "EUR", entity: ENTITY };
    const id = await createWorkspace(work, await createFirm(work, "Ashgrove", userId), details, userId);
    await work.record(id, uploadDocument, file, userId);
    await work.record(id, uploadDocument, upload("still on its way"), userId);
    await work.record(id, confirmFile, { holder: "documents", id: documentId });
    await work.record(id, recordInvoice, { documentId, reading: invoiceReading() });
    return id;
  });
  return { dataFolder, db: services.db, workspaceId, sha256: file.sha256 };
}
