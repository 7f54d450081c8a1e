import { createHash } from "node:crypto";
import { categories } from "#shared/categories/tables.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import type { FileFacts } from "#shared/files/file.ts";
import type {
  AccountStatement,
  InvoiceReading,
  PartyReading,
  StatementReading,
  TransactionReading,
} from "#shared/readers/reading.ts";

/** The workspace's own company, and the buyer in the fixtures. */
export const ENTITY = { name: "Lindenhof Bakery GmbH", taxIds: ["DE811907980"] };

export const categoryId = (name: string) => idForName(categories, name, []);

export function category(name: string) {
  return { id: categoryId(name), name, code: null, direction: "expense" as const };
}

export function fileFacts(content: string | Uint8Array, fileName = "scan.xml"): FileFacts {
  const sha256 = createHash("sha256").update(content).digest("hex");
  return { sha256, fileName, fileBytes: Buffer.byteLength(content) };
}

export function upload(content: string | Uint8Array, comment = "") {
  return { ...fileFacts(content), comment };
}

export function party(name: string | null, details: Partial<PartyReading> = {}): PartyReading {
  return { name, aliases: [], taxIds: [], ...details };
}

export function invoiceReading(details: Partial<InvoiceReading> = {}): InvoiceReading {
  const line = { kind: "item", quantity: "1", net: 1000, taxRate: "7", tax: 70 } as const;
  return {
    kind: "invoice",
    number: "R-1",
    issueDate: "2026-03-02",
    deliveryDate: null,
    dueDate: null,
    currency: "EUR",
    seller: party("Auental Mill", { taxIds: ["DE294816375"] }),
    buyer: party(ENTITY.name, ENTITY),
    creditNote: false,
    net: 3000,
    tax: 210,
    total: 3210,
    lines: ["Flour", "Yeast", "Salt"].map((description) => ({ ...line, description })),
    warnings: [],
    ...details,
  };
}

export function payment(details: Partial<TransactionReading> = {}): TransactionReading {
  const unknown = { counterpartyIban: null, description: null, reference: null, bankId: null };
  return { date: "2026-03-05", amount: -450, counterparty: "Corner Kiosk", ...unknown, ...details };
}

export function statement(transactions: TransactionReading[], details: Partial<AccountStatement> = {}) {
  const account = { accountNumber: "DE02120300000000202051", accountName: null, currency: "EUR" };
  return { ...account, opening: null, closing: null, transactions, ...details };
}

/** The input that imports a file with this content. */
export function statementFile(content: string, ...statements: AccountStatement[]) {
  const reading: StatementReading = { kind: "statement", statements, warnings: [] };
  return { ...fileFacts(content, "statement.xml"), reading };
}

/** An invoice that adds up, with a line for each pair of net and tax. */
export function readingOf(currency: string | null, amounts: number[][], details: Partial<InvoiceReading> = {}) {
  const [line] = invoiceReading().lines;
  const lines = amounts.map(([net, tax = 0]) => ({ ...line, net, tax }));
  const [net, tax] = ["net", "tax"].map((part) => lines.reduce((sum, each) => sum + each[part], 0));
  return invoiceReading({ currency, lines, net, tax, total: net + tax, ...details });
}
