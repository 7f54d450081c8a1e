import { setApprovalThreshold } from "#shared/approvals/commands.ts";
import { importRates } from "#shared/rates/commands.ts";
import { MINUTE_MS, timeAfter } from "../core.ts";
import { createFirm } from "../membership/roster.ts";
import type { Services } from "../services.ts";
import { transact } from "../sync/transact.ts";
import type { Client } from "./clients/client.ts";
import { DEMO_FIRM } from "./firm.ts";
import { approveInvoices, isLarge, LEFT_TO_APPROVE } from "./steps/approve-invoices.ts";
import { categorize } from "./steps/categorize.ts";
import { closeIfDone, writeChecklist } from "./steps/close-months.ts";
import { explainPayments } from "./steps/explain-payments.ts";
import { importStatements, storeStatements } from "./steps/import-statements.ts";
import { leaveBankItems } from "./steps/leave-bank-items.ts";
import { leaveLateArrival } from "./steps/leave-late-arrival.ts";
import { leaveOpenItems } from "./steps/leave-open-items.ts";
import { leaveReceipts } from "./steps/leave-receipts.ts";
import { leaveTeamMatters } from "./steps/leave-team-matters.ts";
import { matchAllThatIsSure } from "./steps/match-automatically.ts";
import { openWorkspace, userFor, type Workspace } from "./steps/open-workspace.ts";
import { setExportCodes } from "./steps/set-export-codes.ts";
import { sitDown, transactAt } from "./steps/sitting.ts";
import { storeInvoices, uploadInvoices } from "./steps/upload-invoices.ts";
import { writeNotes } from "./steps/write-notes.ts";
import { addDays, isWithin, monthsOf, type Period, workingDayFrom, yearUpTo } from "./year/calendar.ts";
import { makeUpInvoices } from "./year/invoices.ts";
import { makeUpRates } from "./year/rates.ts";
import { makeUpStatements } from "./year/statements.ts";

/** The client uploads through each month, and an accountant works through it and closes it on the next working day. */
async function keepBooks(services: Services, client: Client, workspace: Workspace, year: Period): Promise<void> {
  const { id: workspaceId, adminId, accountantIds } = workspace;
  const madeUp = makeUpInvoices(client, year);
  const invoices = await storeInvoices(services.files, madeUp);
  const statements = await storeStatements(services.files, makeUpStatements(client, madeUp, year));
  const unconverted = client.requests && madeUp.findLast(({ currency }) => currency !== client.currency);
  const large = invoices.filter(({ invoice }) => isLarge(invoice, client));
  const approved = large.slice(0, -LEFT_TO_APPROVE);

  for (const [index, month] of monthsOf(year).entries()) {
    const issued = invoices.filter(({ invoice }) => isWithin(month, invoice.issueDate));
    const received = statements.filter(({ statement }) => isWithin(month, statement.month.last));
    await uploadInvoices(services, workspace, month, issued);

    const userId = accountantIds[index % accountantIds.length] ?? adminId;
    const day = workingDayFrom(addDays(month.last, 1));
    await sitDown(services, { workspaceId, userId, time: `${day}T08:40:00.000Z` }, async (sitting) => {
      const days = makeUpRates(month, unconverted);
      await sitting.send(importRates, days.length > 0 ? [{ days }] : []);
      await categorize(sitting, issued, { year, urgent: large });
      await importStatements(sitting, workspaceId, received);
      await explainPayments(sitting, received, { invoices, year });
    });
    await sitDown(services, { workspaceId, userId: adminId, time: `${day}T10:15:00.000Z` }, (sitting) =>
      approveInvoices(
        sitting,
        issued.filter((file) => approved.includes(file)),
      ),
    );
    await sitDown(services, { workspaceId, userId, time: `${day}T11:30:00.000Z` }, (sitting) =>
      closeIfDone(sitting, month, year),
    );
  }
  if (client.requests) {
    await leaveOpenItems(services, workspace, { invoices: madeUp, questions: client.requests });
    await leaveBankItems(services, workspace, statements, year);
    await leaveLateArrival(services, client, workspace);
    await leaveReceipts(services, client, workspace, year);
  }
  const userId = accountantIds[0] ?? adminId;
  await sitDown(services, { workspaceId, userId, time: services.now().toISOString() }, async (sitting) => {
    await matchAllThatIsSure(sitting);
    await writeNotes(sitting.work, workspaceId, userId, statements);
  });
}

/** Fills an empty data folder with a made-up firm and its clients' books for the year up to now. */
export async function seedDemo(services: Services): Promise<void> {
  const year = yearUpTo(services.now());
  const founded = `${addDays(year.first, -1)}T09:00:00.000Z`;
  const firm = await transactAt(services, founded, async (work) => {
    const adminId = await userFor(work, DEMO_FIRM.admin);
    return { adminId, firmId: await createFirm(work, DEMO_FIRM.name, adminId) };
  });
  const workspaces = new Map<Client, Workspace>();
  for (const [index, client] of DEMO_FIRM.clients.entries()) {
    // Workspaces are listed by age, so no two may be opened at the same moment.
    const time = timeAfter(founded, index * 20 * MINUTE_MS);
    const workspace = await openWorkspace(services, client, { ...firm, time });
    workspaces.set(client, workspace);
    await sitDown(services, { workspaceId: workspace.id, userId: firm.adminId, time }, async (sitting) => {
      await writeChecklist(sitting);
      await sitting.send(setApprovalThreshold, [{ threshold: client.approvalAbove ?? null }]);
    });
    await keepBooks(services, client, workspace, year);
    if (index === 0) await setExportCodes(services, workspace);
  }
  await transact(services, (work) => leaveTeamMatters(work, services.links, firm, workspaces));
}
