import { decideApproval, setApprovalThreshold } from "#shared/approvals/commands.ts";
import { editTransactions } from "#shared/bank/edit.ts";
import { transactions } from "#shared/bank/tables.ts";
import { categories } from "#shared/categories/tables.ts";
import { type CheckName, reviewMonth } from "#shared/closing/checks.ts";
import { closeMonth, reopenMonth } from "#shared/closing/commands.ts";
import type { Command } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { setDocumentAside } from "#shared/documents/commands.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { undoMatch } from "#shared/matching/commands.ts";
import { allocations } from "#shared/matching/tables.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import type { ReadStore } from "#shared/records/store.ts";
import type { Row, Table } from "#shared/records/table.ts";
import { ACCOUNTANTS, isAmong } from "../checks/rights.ts";
import { decisionOn } from "../generators/approvals.ts";
import { BUSY_MONTH, someDate, someRate } from "../generators/money.ts";
import type { Device } from "../world/device.ts";
import { calm } from "../world/traffic.ts";
import type { Run } from "./step.ts";

/** One person at work on a sound connection. The others hear nothing of it until they next connect. */
interface Desk {
  books(): ReadStore;
  /** The rows that a check holds against the month. */
  failing<Shape extends Row>(check: CheckName, table: Table<Shape>): Promise<Shape[]>;
  send<Input>(command: Command<Input>, inputs: readonly Input[]): Promise<void>;
}

function deskOf(run: Run, device: Device): Desk {
  const [workspaceId] = run.workspaceIds;
  const books = (): ReadStore => run.server.rowsOf(workspaceId);
  return {
    books,
    async failing(check, table) {
      const ids = (await reviewMonth(books(), BUSY_MONTH)).findings[check].map(({ id }) => id);
      return books().getMany(table, ids);
    },
    async send(command, inputs) {
      for (const input of inputs) await device.save(workspaceId, command, { input });
      if (inputs.length > 0) await calm(run, [device]);
    },
  };
}

const inOne = <Edit>(edits: Edit[]): { edits: Edit[] }[] => (edits.length > 0 ? [{ edits }] : []);

async function mendSums({ dice }: Run, { books, failing, send }: Desk): Promise<void> {
  const undated = (await failing("sums", invoices)).filter(({ month }) => !month);
  await send(editInvoices, inOne(undated.map((row) => editOf(row, "issueDate", someDate(dice)))));

  const uneven = await failing("sums", invoices);
  const inTheWay = (await books().all(allocations)).filter((part) => uneven.some(({ id }) => id === part.invoiceId));
  await send(
    undoMatch,
    inTheWay.map(({ matchId }) => ({ matchId })),
  );
  const counted = (await books().all(lines)).filter(({ voided }) => !voided);
  const totals = uneven.map((row) => {
    const own = counted.filter(({ invoiceId }) => invoiceId === row.id);
    return editOf(row, "total", sumAmounts(own.flatMap(({ net, tax }) => [net, tax])));
  });
  await send(editInvoices, inOne(totals));
}

async function tidy(run: Run, desk: Desk): Promise<void> {
  const { dice } = run;
  const { books, failing, send } = desk;
  const { findings } = await reviewMonth(books(), BUSY_MONTH);
  await send(
    setDocumentAside,
    findings.documents.map(({ id }) => ({ id })),
  );
  await mendSums(run, desk);
  await send(
    editInvoices,
    inOne([
      ...(await failing("rates", invoices)).map((row) => editOf(row, "statedRate", someRate(dice))),
      ...(await failing("duplicates", invoices)).map((row) => editOf(row, "notDuplicate", true)),
    ]),
  );
  const inUse = (await books().all(categories)).filter(({ archived }) => !archived);
  const bare = (await books().find(lines, "month", BUSY_MONTH)).filter((line) => !line.voided && !line.categoryId);
  await send(editLines, inOne(bare.map((line) => editOf(line, "categoryId", dice.pick(inUse)?.id ?? null))));
  const unexplained = await failing("transactions", transactions);
  await send(editTransactions, inOne(unexplained.map((row) => editOf(row, "type", "fee"))));
}

/** An accountant clears all that blocks the busy month. The founder approves what she may, and closes it. */
export async function closeBusyMonth(run: Run): Promise<void> {
  const { devices, roster, founderId, workspaceIds } = run;
  const colleague = devices.find(
    ({ userId }) => userId !== founderId && isAmong(roster.standing(workspaceIds[0], userId), ACCOUNTANTS),
  );
  await tidy(run, deskOf(run, colleague ?? run.device("Ada")));

  const { books, failing, send } = deskOf(run, run.device("Ada"));
  await send(setApprovalThreshold, [{ threshold: 60_000 }]);
  const waiting = await failing("approvals", invoices);
  await send(decideApproval, await Promise.all(waiting.map((invoice) => decisionOn(books(), invoice, null))));
  // Nobody else can approve what she prepared herself.
  if ((await failing("approvals", invoices)).length > 0) await send(setApprovalThreshold, [{ threshold: null }]);
  await send(closeMonth, [{ month: BUSY_MONTH, saw: (await reviewMonth(books(), BUSY_MONTH)).totals }]);
}

export function reopenBusyMonth(run: Run): Promise<void> {
  return deskOf(run, run.device("Ada")).send(reopenMonth, [{ month: BUSY_MONTH, reason: "A correction" }]);
}
