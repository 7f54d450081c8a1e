import { z } from "zod";
import { deriveId, type Id } from "../values/id.ts";

export const programSchema = z.enum(["xero", "quickbooks", "datev"]);
export type Program = z.infer<typeof programSchema>;
export const PROGRAM_NAMES: Record<Program, string> = { xero: "Xero", quickbooks: "QuickBooks Online", datev: "DATEV" };

export const codeKindSchema = z.enum([
  "adviser",
  "client",
  "yearStart",
  "accountDigits",
  "account",
  "item",
  "expenseTax",
  "incomeTax",
  "creditor",
  "debtor",
]);
export type CodeKind = z.infer<typeof codeKindSchema>;

export interface CodeKey {
  program: Program;
  kind: CodeKind;
  /** A category's, partner's or entity's id, or a tax rate such as "7" or "7/USD". Empty for none in particular. */
  subject: string;
}

export const codeIdFor = ({ program, kind, subject }: CodeKey): Id => deriveId("exportCode", program, kind, subject);

/** `name` is that of the subject, if it has one. */
export function codeLabel({ kind, subject }: CodeKey, name: string | undefined): string {
  const [percent, currency] = subject.split("/");
  const rate = percent ? `${percent}%` : "no stated rate";
  const abroad = currency ? ` in ${currency}, or 0 if that tax cannot be reclaimed` : "";
  const labels: Record<CodeKind, string> = {
    adviser: "Adviser number",
    client: name ? `Client number of ${name}` : "Client number",
    yearStart: "First month of the financial year",
    accountDigits: "Digits of a ledger account",
    account: `Account for ${name}`,
    item: `Product or service for ${name}`,
    expenseTax: `Tax code for expenses at ${rate}${abroad}`,
    incomeTax: `Tax code for income at ${rate}`,
    creditor: name ? `Creditor account of ${name}` : "Collective creditor account",
    debtor: name ? `Debtor account of ${name}` : "Collective debtor account",
  };
  return labels[kind];
}

type Rule = readonly [pattern: RegExp, expected: string];
const TAX_KEY: Rule = [/^\d{1,4}$/, "a BU key of up to 4 digits, or 0 for none"];
const PERSONAL_ACCOUNT: Rule = [/^[1-9]\d{4,8}$/, "a number with one digit more than a ledger account"];

const RULES: Record<Program, Partial<Record<CodeKind, Rule>>> = {
  xero: { account: [/^.{1,10}$/, "up to 10 characters"] },
  quickbooks: {},
  datev: {
    adviser: [/^(?!1000$)[1-9]\d{3,6}$/, "a number from 1001 to 9999999"],
    client: [/^[1-9]\d{0,4}$/, "a number from 1 to 99999"],
    yearStart: [/^(0?[1-9]|1[0-2])$/, "a month from 1 to 12"],
    accountDigits: [/^[4-8]$/, "a number from 4 to 8"],
    account: [/^(?!0+A?$)\d{1,8}A?$/, "a ledger account’s number, followed by A if it is an automatic account"],
    expenseTax: TAX_KEY,
    incomeTax: TAX_KEY,
    creditor: PERSONAL_ACCOUNT,
    debtor: PERSONAL_ACCOUNT,
  },
};

export function expectedOf({ program, kind }: CodeKey): string | undefined {
  return RULES[program][kind]?.[1];
}

export function isValidCode({ program, kind }: CodeKey, value: string): boolean {
  return value !== "" && (RULES[program][kind]?.[0].test(value) ?? true);
}
