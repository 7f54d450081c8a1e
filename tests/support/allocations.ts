import { transactions } from "#shared/bank/tables.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { allocations } from "#shared/matching/tables.ts";
import type { ReadStore } from "#shared/records/store.ts";

// Worked out here rather than with the product's functions, so that a mistake there is found.
const sum = (amounts: number[]) => amounts.reduce((a, b) => a + b, 0);
const exceeds = (part: number, whole: number) => part * whole < 0 || Math.abs(part) > Math.abs(whole);

/** Empty if nothing is over-allocated, every sum is that of its allocations, and every transfer has its two halves. */
export async function faultsInAllocations(store: Pick<ReadStore, "all">): Promise<string[]> {
  const [parts, payments, bills] = [
    await store.all(allocations),
    await store.all(transactions),
    await store.all(invoices),
  ];
  const faults: string[] = [];
  for (const { id, amount, allocated, transferId, type } of payments) {
    const paid = sum(parts.filter((part) => part.transactionId === id).map((part) => part.paid));
    if (allocated !== paid) faults.push(`Transaction ${id} says ${allocated} is allocated, its matches ${paid}.`);
    if (exceeds(paid, amount)) faults.push(`Transaction ${id} of ${amount} pays ${paid}.`);
    const isHalf = payments.some((other) => other.id === transferId && other.transferId === id);
    if (transferId && (!isHalf || paid !== 0 || type !== "ownTransfer")) faults.push(`Transfer ${id} is broken.`);
  }
  for (const { id, total, settled, direction, creditNote, voided } of bills) {
    const due = voided ? 0 : (total ?? 0) * (direction === "income" ? 1 : -1) * (creditNote ? -1 : 1);
    const covered = sum(parts.filter((part) => part.invoiceId === id).map((part) => part.settled));
    if (settled !== covered) faults.push(`Invoice ${id} says ${settled} is settled, its matches ${covered}.`);
    if (exceeds(covered, due)) faults.push(`Invoice ${id} of ${due} is settled with ${covered}.`);
  }
  for (const { id, transactionId, invoiceId, paid, settled, writeOff } of parts) {
    const [payment, bill] = [
      payments.find((row) => row.id === transactionId),
      bills.find((row) => row.id === invoiceId),
    ];
    if (!bill || (transactionId && !payment)) faults.push(`Allocation ${id} has lost a side.`);
    const differs = paid !== settled || (payment && payment.currency !== bill?.currency);
    if (differs && !writeOff) faults.push(`Allocation ${id} makes or loses money.`);
  }
  const setOff = sum(parts.filter((part) => !part.transactionId).map((part) => part.settled));
  return setOff === 0 ? faults : [...faults, `What is set off is uneven by ${setOff}.`];
}
