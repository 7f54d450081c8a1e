import { categories } from "#shared/categories/tables.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { markUnreadable, uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { partners } from "#shared/parties/tables.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { askForDocument } from "#shared/requests/commands.ts";
import { setCategoryRule } from "#shared/suggestions/commands.ts";
import { newId } from "#shared/values/id.ts";
import type { Services } from "../../services.ts";
import { ublFile } from "../formats/ubl.ts";
import type { MadeUpInvoice } from "../year/invoices.ts";
import type { Workspace } from "./open-workspace.ts";
import { sitDown } from "./sitting.ts";
import { storeBytes, storeFile } from "./store-file.ts";

const RULED_CATEGORIES = ["Rent", "Insurance"];
const CUT_OFF_AT_BYTES = 900;

async function problemWith(bytes: Uint8Array): Promise<string> {
  const failure = await readFile(bytes).catch((error: unknown) => error);
  if (failure instanceof UnreadableFile) return failure.message;
  throw new Error("The demo's damaged file was not found unreadable.");
}

/** The owner sends the latest purchase once more, as its supplier's copy, and a download that broke off. */
async function uploadStrays(services: Services, workspace: Workspace, purchase: MadeUpInvoice): Promise<void> {
  const original = ublFile(purchase);
  const copyBytes = Buffer.concat([original, Buffer.from("\n<!-- Copy -->\n")]);
  const copy = await storeFile(services.files, "invoice", `Invoice ${purchase.number} (copy).xml`, copyBytes);
  const damagedBytes = original.subarray(0, CUT_OFF_AT_BYTES);
  const damaged = await storeBytes(services.files, "Download.xml", damagedBytes);
  const problem = await problemWith(damagedBytes);

  const { id: workspaceId, ownerId: userId } = workspace;
  await sitDown(services, { workspaceId, userId, time: services.now().toISOString() }, async ({ work, send }) => {
    await send(uploadDocument, [
      { ...copy.file, comment: "Not sure if you have this one already." },
      { ...damaged, comment: "" },
    ]);
    const [copyId, damagedId] = [documentIdFor(copy.file.sha256), documentIdFor(damaged.sha256)];
    for (const id of [copyId, damagedId]) await work.record(workspaceId, confirmFile, { holder: "documents", id });
    await work.record(workspaceId, recordInvoice, { documentId: copyId, reading: copy.reading });
    await work.record(workspaceId, markUnreadable, { id: damagedId, problem });
  });
}

/** What an accountant finds on a usual morning: a likely duplicate, an unreadable file, rules, and open requests. */
export async function leaveOpenItems(
  services: Services,
  workspace: Workspace,
  { invoices, questions }: { invoices: readonly MadeUpInvoice[]; questions: readonly string[] },
): Promise<void> {
  const purchases = invoices.filter(
    ({ direction, corrects, trade }) => direction === "expense" && !corrects && !trade.foreign,
  );
  const latest = purchases.at(-1);
  if (latest) await uploadStrays(services, workspace, latest);

  const rules = RULED_CATEGORIES.flatMap((category) => {
    const purchase = purchases.find(
      ({ trade }) => trade.category === category && !trade.items.some((item) => item.category),
    );
    if (!purchase) return [];
    const partnerId = idForName(partners, purchase.seller.name, []);
    return { partnerId, words: "", categoryId: idForName(categories, category, []), saw: null };
  });
  const userId = workspace.accountantIds[0] ?? workspace.adminId;
  await sitDown(
    services,
    { workspaceId: workspace.id, userId, time: services.now().toISOString() },
    async ({ send }) => {
      await send(setCategoryRule, rules);
      await send(
        askForDocument,
        questions.map((question) => ({ id: newId(), question })),
      );
    },
  );
}
