import { expect, test } from "vitest";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { dismissPairs, makeMatch, undoMatch } from "#shared/matching/commands.ts";
import { allocations, vetoes } from "#shared/matching/tables.ts";
import { matchOf, openBank, part, refused } from "#tests/support/bank.ts";
import { userIdOf } from "#tests/support/books.ts";

test("instalments settle an invoice to the cent, and not a cent more", async () => {
  const { pay, bill, match, sums } = await openBank();
  const [invoice, first, second] = [await bill(1000), await pay(-400), await pay(-601)];
  expect(await match(first, part(invoice, -400))).toEqual([]);
  expect(await match(second, part(invoice, -601))).toEqual(refused(/has only 6.00 EUR open/));
  expect(await match(second, part(invoice, -600))).toEqual([]);
  expect(await sums(invoice, first, second)).toEqual([-1000, -400, -600]);
});

test("a batch less a credit note is made and undone as a whole", async () => {
  const { pay, bill, match, sums, run, all } = await openBank();
  const rows = [await pay(-1300), await bill(1000), await bill(500), await bill(200, { creditNote: true })];
  const [batch, a, b, credit] = rows;
  expect(await match(batch, part(a, -1000), part(b, -500))).toEqual(refused(/only 13.00 EUR left/));
  expect(await match(batch, part(a, -1000), part(b, -500), part(credit, 200))).toEqual([]);
  expect(await sums(...rows)).toEqual([-1300, -1000, -500, 200]);
  await run("accountant", undoMatch, { matchId: (await all(allocations))[0].matchId });
  expect(await sums(...rows)).toEqual([0, 0, 0, 0]);
});

test("a credit note is set off without a payment, evenly and in one currency, or is refunded", async () => {
  const { pay, bill, match, sums } = await openBank();
  const [invoice, credit] = [await bill(1000), await bill(300, { creditNote: true })];
  const [dollars, refund] = [await bill(200, { currency: "USD" }), await pay(100)];
  expect(await match(null, part(invoice, -201), part(credit, 200))).toEqual(refused(/equal on both sides/));
  expect(await match(null, part(dollars, -200), part(credit, 200))).toEqual(refused(/difference/));
  expect(await match(null, part(invoice, -200), part(credit, 200))).toEqual([]);
  expect(await match(refund, part(credit, 100))).toEqual([]);
  expect(await sums(invoice, credit, refund)).toEqual([-200, 300, 100]);
});

test("a difference is written off, and another currency always is one", async () => {
  const { pay, bill, match, sums } = await openBank();
  const rows = [await pay(-1015), await bill(1000), await pay(-9259), await bill(10_000, { currency: "USD" })];
  const [withFee, invoice, euros, dollars] = rows;
  expect(await match(withFee, part(invoice, -1015, -1000))).toEqual(refused(/difference/));
  expect(await match(withFee, part(invoice, -1000, -1000, "fee"))).toEqual(refused(/difference/));
  expect(await match(euros, part(dollars, -9259))).toEqual(refused(/difference/));
  await match(withFee, part(invoice, -1015, -1000, "fee"));
  await match(euros, part(dollars, -9259, -10_000, "exchange"));
  expect(await sums(...rows)).toEqual([-1015, -1000, -9259, -10_000]);
});

test("a match that makes no sense is refused, with its cause", async () => {
  const { pay, bill, match, sums, editInvoice } = await openBank();
  const [out, into, invoice, voided] = [await pay(-500), await pay(500), await bill(500), await bill(500)];
  await editInvoice(voided, "voided", true);
  expect(await match(into, part(invoice, -500))).toEqual(refused(/wrong way/));
  expect(await match(into, part(invoice, 500, -500, "fee"))).toEqual(refused(/wrong way/));
  expect(await match(out, part(invoice, 0))).toEqual(refused(/settles nothing/));
  expect(await match(out, part(invoice, -250), part(invoice, -250))).toEqual(refused(/twice/));
  expect(await match(out, part(voided, -500))).toEqual(refused(/void/));
  expect(await sums(out, into, invoice)).toEqual([0, 0, 0]);
});

test("two people's same match is one, and of two rival ones the first stands", async () => {
  const { pay, bill, match, sums, run } = await openBank();
  const [invoice, first, second] = [await bill(1000), await pay(-400), await pay(-1000)];
  await match(first, part(invoice, -400));
  expect(await run("accountantAdmin", makeMatch, matchOf(first, part(invoice, -400)))).toEqual([]);
  expect(await run("accountantAdmin", makeMatch, matchOf(second, part(invoice, -1000)))).toEqual(refused(/only/));
  expect(await sums(invoice, first, second)).toEqual([-400, -400, 0]);
});

test("a person confirms the machine's match, and the machine then leaves it alone", async () => {
  const { pay, bill, match, machine, all, run } = await openBank();
  const [invoice, paid, rival] = [await bill(500), await pay(-500), await pay(-500)];
  await machine(paid, part(invoice, -500));
  expect(await all(allocations)).toMatchObject([{ madeBy: null }]);
  await match(paid, part(invoice, -500));
  for (const each of [paid, rival]) expect(await machine(each, part(invoice, -500))).toEqual([]);
  await run("accountant", dismissPairs, { transactionId: paid.id, invoiceIds: [invoice.id], dismissed: true });
  expect(await all(allocations)).toMatchObject([{ transactionId: paid.id, madeBy: userIdOf("accountant") }]);
});

test("a person's match pushes aside only those of the machine's that are in its way", async () => {
  const { pay, bill, match, machine, sums } = await openBank();
  const [large, wrong, small, wanted] = [await pay(-800), await pay(-500), await bill(300), await bill(500)];
  await machine(large, part(small, -300));
  await machine(wrong, part(wanted, -500));
  expect(await match(large, part(wanted, -900))).toEqual(refused(/only/));
  expect(await sums(large, wrong)).toEqual([-300, -500]);
  expect(await match(large, part(wanted, -500))).toEqual([]);
  expect(await sums(large, wrong, small, wanted)).toEqual([-800, 0, -300, -500]);
});

test.for(["undone", "dismissed"])("a pair that was %s is left to people from then on", async (how) => {
  const { pay, bill, match, machine, sums, run, all } = await openBank();
  const [invoice, paid] = [await bill(500), await pay(-500)];
  await machine(paid, part(invoice, -500));
  if (how === "undone") await run("accountant", undoMatch, { matchId: (await all(allocations))[0].matchId });
  else await run("accountant", dismissPairs, { transactionId: paid.id, invoiceIds: [invoice.id], dismissed: true });
  for (const amount of [-500, -100]) await machine(paid, part(invoice, amount));
  expect(await sums(paid, invoice)).toEqual([0, 0]);
  expect(await all(vetoes)).toMatchObject([{ dismissed: how === "dismissed" }]);
  await match(paid, part(invoice, -500));
  expect(await sums(paid, invoice)).toEqual([-500, -500]);
});

test("the machine passes over a payment that needs no invoice", async () => {
  const { pay, bill, machine, sums, setType } = await openBank();
  const [invoice, paid] = [await bill(500), await pay(-500)];
  await setType(paid, "fee");
  await machine(paid, part(invoice, -500));
  expect(await sums(paid)).toEqual([0]);
});

test("a paid invoice takes only the edits that its payment still fits, and cannot be withdrawn", async () => {
  const { pay, bill, match, editInvoice, run, sums } = await openBank();
  const invoice = await bill(1000);
  await match(await pay(-600), part(invoice, -600));
  expect(await run("clientMember", withdrawDocument, { id: invoice.documentId })).toMatchObject([{ code: "refused" }]);
  const misfits = { total: 599, direction: "income", creditNote: true, currency: "USD", voided: true };
  for (const [field, value] of Object.entries(misfits)) {
    expect(await editInvoice(invoice, field, value), field).toMatchObject(refused(/Undo that match first/));
  }
  expect(await editInvoice(invoice, "total", 600)).toEqual([]);
  expect(await sums(invoice)).toEqual([-600]);
});

test("undoing an import opens its invoices again, once its author has seen the work that goes", async () => {
  const { pay, bill, match, unimport, sums } = await openBank();
  const [invoice, paid] = [await bill(500), await pay(-500)];
  await match(paid, part(invoice, -500));
  expect(await unimport(paid)).toEqual(refused(/worked on/));
  expect(await unimport(paid, 1)).toEqual([]);
  expect(await sums(invoice)).toEqual([0]);
});

test("the machine's match gives way to a person's edit that it no longer fits", async () => {
  const { pay, bill, machine, editInvoice, sums } = await openBank();
  for (const [field, value] of Object.entries({ total: 599, direction: "income", currency: "USD", voided: true })) {
    const [invoice, paid] = [await bill(600), await pay(-600)];
    await machine(paid, part(invoice, -600));
    expect(await editInvoice(invoice, "dueDate", "2026-05-01")).toEqual([]);
    expect(await sums(invoice, paid)).toEqual([-600, -600]);
    expect(await editInvoice(invoice, field, value), field).toEqual([]);
    expect(await sums(invoice, paid)).toEqual([0, 0]);
  }
});

test("a match made offline does not apply to an invoice whose currency has been changed meanwhile", async () => {
  const { pay, bill, match, machine, editInvoice, sums } = await openBank();
  const [payment, invoice] = [await pay(-930), await bill(1000, { currency: "USD" })];
  const credit = await bill(1000, { currency: "USD", creditNote: true });
  const inDollars = (...details) => ({ ...part(...details), currency: "USD" });
  const paying = inDollars(invoice, -930, -1000, "exchange");
  for (const each of [invoice, credit]) await editInvoice(each, "currency", "KWD");

  const changed = refused(/entered for USD, but the currency has been changed to KWD/);
  expect(await match(payment, paying)).toEqual(changed);
  expect(await match(null, inDollars(invoice, -1000), inDollars(credit, 1000))).toEqual(changed);
  expect(await machine(payment, paying)).toEqual([]);
  expect(await sums(payment, invoice, credit)).toEqual([0, 0, 0]);

  await editInvoice(invoice, "currency", "USD");
  expect(await match(payment, paying)).toEqual([]);
  expect(await sums(payment, invoice)).toEqual([-930, -1000]);
});
