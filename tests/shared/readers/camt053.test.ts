import { describe, expect, test } from "vitest";
import type { TransactionReading } from "#shared/readers/reading.ts";
import { edit, fixture, readStatements, refusalOf } from "./samples.ts";

const CAMT = fixture("camt053.xml");
const OWN = "DE00999900000000000001";

function document(...statements: string[]): string {
  return `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt>${statements.join("")}</BkToCstmrStmt></Document>`;
}

function statement(entries: string, iban = OWN): string {
  return `<Stmt><Acct><Id><IBAN>${iban}</IBAN></Id><Ccy>EUR</Ccy></Acct>${entries}</Stmt>`;
}

function entry({ amount = "10.00", currency = "EUR", direction = "DBIT", more = "", details = [""] } = {}): string {
  return `<Ntry><Amt Ccy="${currency}">${amount}</Amt><CdtDbtInd>${direction}</CdtDbtInd><Sts>BOOK</Sts>
    <BookgDt><Dt>2026-05-04</Dt></BookgDt>${more}
    <NtryDtls>${details.map((detail) => `<TxDtls>${detail}</TxDtls>`).join("")}</NtryDtls></Ntry>`;
}

function withId(id: string, amount = "10.00"): string {
  return entry({ amount, more: `<AcctSvcrRef>${id}</AcctSvcrRef>` });
}

async function transactionsOf(...entries: string[]): Promise<TransactionReading[]> {
  const { statements } = await readStatements(document(statement(entries.join(""))));
  return statements.flatMap(({ transactions }) => transactions);
}

test("reads the account, its balances and its bookings", async () => {
  const { statements, warnings } = await readStatements(CAMT);
  expect(warnings).toEqual([]);
  expect(statements).toMatchObject([
    {
      accountNumber: expect.stringMatching(/^DE\d\d999900000012345678$/),
      accountName: "Business account",
      currency: "EUR",
      opening: { date: "2026-03-01", amount: 820_000 },
      closing: { date: "2026-03-31", amount: 672_951 },
      transactions: [
        { date: "2026-03-02", amount: -185_000, reference: null, bankId: "20260302-48101" },
        { amount: 128_450, counterparty: "Café Morgenrot", counterpartyIban: expect.stringMatching(/555002$/) },
        { amount: -60_780, description: "Invoice MW-2026-0412", reference: "MW-2026-0412" },
        { amount: -28_429, counterparty: "Ofentechnik Rößler KG" },
        { amount: -1290, counterparty: null, description: "Account fee March" },
      ],
    },
  ]);
});

test.each([
  ["in an older version's layout", edit(edit(CAMT, /<\/?Pty>/g, ""), /<Cd>BOOK<\/Cd>/g, "BOOK")],
  ["opened by the previous closing balance", edit(CAMT, "OPBD", "PRCD")],
  ["late in a western zone", edit(CAMT, /<Dt>([\d-]+)<\/Dt>/g, "<DtTm>$1T23:59:00-11:00</DtTm>")],
  ["early in an eastern zone", edit(CAMT, /<Dt>([\d-]+)<\/Dt>/g, "<DtTm>$1T00:01:00.5+13:00</DtTm>")],
  ["inside a bank's envelope", `<Delivery><Item>${edit(CAMT, /<\?.*\?>/, "")}</Item></Delivery>`],
])("reads the same statement %s", async (_, xml) => {
  expect(await readStatements(xml)).toEqual(await readStatements(CAMT));
});

test.each([
  ["6729.51", "6700.00", /closing balance on 2026-03-31 is 6700\.00 EUR: a difference of 29\.51 EUR/],
  ["CRDT", "DBIT", /a difference of 16400\.00 EUR/],
  ['"EUR">6729.51', '"CHF">6729.51', /cannot be checked/],
  [/<BookgDt>.*?<\/BookgDt>/s, "", /value date is used/],
])("warns when %s becomes %j", async (from, to, warning) => {
  expect((await readStatements(edit(CAMT, from, to))).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["1850.00", "1.850,00", /amount of entry 1 of the statement: "1.850,00"/],
  ["DBIT", "", /whether entry 1 of the statement is a credit or a debit/],
  ["2026-03-09", "09/03/2026", /date of entry 2 of the statement: "09\/03\/2026"/],
  [/<Stmt>.*<\/Stmt>/s, "", /holds no statement/],
])("refuses the file when %s becomes %j", async (from, to, cause) => {
  expect(await refusalOf(edit(CAMT, from, to))).toMatch(cause);
});

test("leaves out pending entries, and says so", async () => {
  const pending = edit(entry({ amount: "3.00" }), "BOOK", "PDNG");
  expect(await readStatements(document(statement(pending + entry())))).toMatchObject({
    statements: [{ transactions: [{ amount: -1000 }] }],
    warnings: [expect.stringMatching(/Left out 1 entry .* pending/)],
  });
});

test("keeps accounts and currencies apart", async () => {
  const xml = document(statement(entry() + entry({ amount: "500", currency: "JPY" })), statement("", "nl00 test 01"));
  expect((await readStatements(xml)).statements).toMatchObject([
    { accountNumber: OWN, currency: "EUR", transactions: [{ amount: -1000 }] },
    { accountNumber: OWN, currency: "JPY", transactions: [{ amount: -500 }] },
    { accountNumber: "NL00TEST01", currency: "EUR", transactions: [] },
  ]);
});

test("prefers a creditor reference to an end-to-end id", async () => {
  const detail = `<Refs><EndToEndId>E2E-1</EndToEndId></Refs>
    <RmtInf><Ustrd>Flour</Ustrd><Ustrd>May</Ustrd><Strd><CdtrRefInf><Ref>RF471234</Ref></CdtrRefInf></Strd></RmtInf>`;
  expect(await transactionsOf(entry({ details: [detail] }))).toMatchObject([
    { reference: "RF471234", description: "Flour May" },
  ]);
});

describe("a batch", () => {
  const payment = (amount: string, name: string, currency = "EUR"): string =>
    `<AmtDtls><TxAmt><Amt Ccy="${currency}">${amount}</Amt></TxAmt></AmtDtls>
     <RltdPties><Cdtr><Nm>${name}</Nm></Cdtr></RltdPties><RmtInf><Ustrd>Wage ${name}</Ustrd></RmtInf>`;
  const batch = (...details: string[]): string => entry({ more: "<AcctSvcrRef>B77</AcctSvcrRef>", details });

  test("is split when its payments add up", async () => {
    expect(await transactionsOf(batch(payment("4", "Ada"), payment("6", "Ben")))).toMatchObject([
      { amount: -400, counterparty: "Ada", bankId: "B77/1" },
      { amount: -600, counterparty: "Ben", bankId: "B77/2" },
    ]);
  });

  test("may hold payments in both directions", async () => {
    const refund = `<CdtDbtInd>CRDT</CdtDbtInd>${payment("2", "Ben")}`;
    expect(await transactionsOf(batch(payment("12", "Ada"), refund))).toMatchObject([
      { amount: -1200 },
      { amount: 200 },
    ]);
  });

  test.each([
    ["do not add up", payment("5", "Ben")],
    ["are in another currency", payment("6", "Ben", "USD")],
    ["lack an amount", payment("", "Ben")],
  ])("stays whole when its payments %s", async (_, second) => {
    expect(await transactionsOf(batch(payment("4", "Ada"), second))).toMatchObject([
      { amount: -1000, counterparty: null, description: "Wage Ada; Wage Ben", bankId: "B77" },
    ]);
  });
});

test.each([
  ["keeps the original roles", "<Dbtr><Nm>Us</Nm></Dbtr><Cdtr><Nm>Mill</Nm></Cdtr>"],
  [
    "swaps the roles",
    `<Dbtr><Nm>Mill</Nm></Dbtr><Cdtr><Nm>Us</Nm></Cdtr><CdtrAcct><Id><IBAN>${OWN}</IBAN></Id></CdtrAcct>`,
  ],
  ["names one party only", "<Dbtr><Nm>Mill</Nm></Dbtr>"],
])("a reversed debit is money in from the other party, when the bank %s", async (_, parties) => {
  const details = [`<RltdPties>${parties}</RltdPties>`];
  expect(await transactionsOf(entry({ direction: "CRDT", more: "<RvslInd>true</RvslInd>", details }))).toMatchObject([
    { amount: 1000, counterparty: "Mill" },
  ]);
});

describe("a bank id", () => {
  test.each(["NOTPROVIDED", "NONREF", "n/a", "0000000000", "000017"])("is not %s", async (id) => {
    expect(await transactionsOf(withId(id))).toMatchObject([{ bankId: null }]);
  });

  test("is dropped when two bookings share it, and both bookings are kept", async () => {
    const transactions = await transactionsOf(withId("A1"), withId("A1"), withId("A2"));
    expect(transactions.map(({ bankId }) => bankId)).toEqual([null, null, "A2"]);
  });

  test.each([
    ["is kept when an overlapping statement shows the booking again", statement(withId("A1")), "A1"],
    ["is kept when another account uses it", statement(withId("A1", "3.00"), "NL00TEST01"), "A1"],
    ["is dropped when the next statement gives it to another booking", statement(withId("A1", "3.00")), null],
  ])("%s", async (_, second, bankId) => {
    const { statements } = await readStatements(document(statement(withId("A1")), second));
    expect(statements).toMatchObject([{ transactions: [{ bankId }] }, { transactions: [{ bankId }] }]);
  });
});
