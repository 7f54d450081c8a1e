import { quoted } from "../../wording.ts";
import { asIban } from "../identifiers.ts";
import type { ColumnRole } from "../layout.ts";
import { directionOf, isAmount, isDate, mayBeDate, mostly, splitFlag } from "./cells.ts";
import { asCurrency } from "./currencies.ts";
import { type Grid, samplesOf } from "./grid.ts";
import { claimsOf, UNLISTED_RANK } from "./headings.ts";
import { guessMoneyRoles, isFeeOnTop, type Samples } from "./money-roles.ts";

/** Each column's role by its heading, if what it holds agrees, and failing that by what it holds alone. */
export function detectRoles(grid: Grid): { roles: ColumnRole[]; warnings: string[] } {
  const rows = samplesOf(grid);
  const samples = Array.from({ length: grid.width }, (_, index) => rows.map((row) => row.cells[index] ?? ""));
  const roles = rolesByHeading(grid.headings ?? [], samples);
  const column = (role: ColumnRole): readonly string[] => samples[roles.indexOf(role)] ?? [];
  const warnings: string[] = [];

  function assign(role: ColumnRole, test: (filled: string[]) => boolean): void {
    if (roles.includes(role)) return;
    const found = samples.findIndex((texts, index) => {
      const filled = texts.filter(Boolean);
      return roles[index] === "ignore" && filled.length > 0 && test(filled);
    });
    if (found >= 0) roles[found] = role;
  }
  function replace(role: ColumnRole, by: ColumnRole): void {
    if (roles.includes(role)) roles[roles.indexOf(role)] = by;
  }

  if (!roles.includes("date")) replace("valueDate", "date");
  assign("date", (texts) => mostly(texts, isDate));
  assign("valueDate", (texts) => texts.every(isDate));
  if (roles.includes("debit") && roles.includes("credit")) {
    const isFilled = [...column("debit"), ...column("credit")].some(Boolean);
    for (const role of isFilled ? (["amount"] as const) : []) replace(role, "ignore");
  } else if (roles.includes("amount")) {
    replace("debit", "ignore");
    replace("credit", "ignore");
  } else {
    const named = roles.find((role) => role === "debit" || role === "credit");
    const others = roles.map((role) => (role === named ? "ignore" : role));
    const guess = guessMoneyRoles(samples, others);
    if (!named || guess.roles.some(([index, role]) => role === named && roles[index] === named)) {
      for (const [index, role] of guess.roles) roles[index] = role;
    }
    if (!guess.isSure) warnings.push(`No heading names the amounts, so ${moneyColumnsText(roles)}. Check the columns.`);
  }
  warnings.push(...doubtAmount(grid.headings ?? [], samples, roles));
  if (roles.includes("fee") && !isFeeOnTop(column("amount"), column("fee"), column("balance"))) {
    if (column("fee").some((text) => /[1-9]/.test(text))) {
      const heading = quoted(grid.headings?.[roles.indexOf("fee")] ?? "");
      warnings.push(`The fees in the column ${heading} were taken to be part of the amounts, not on top of them.`);
    }
    replace("fee", "ignore");
  }
  if (roles.includes("amount")) assign("flag", (texts) => mostly(texts, (text) => directionOf(text) !== null));
  if (!grid.headings) assign("currency", (texts) => texts.every((text) => /^\P{Ll}+$/u.test(text) && asCurrency(text)));
  if (!roles.includes("counterparty") && !roles.includes("payer")) replace("payee", "counterparty");
  if (!roles.includes("description")) {
    // Some banks head their only text "Reference".
    const isText = (texts: readonly string[]): boolean =>
      mostly(texts, (text) => /\p{L}{3}/u.test(text) && !isAmount(text));
    if (isText(column("reference"))) replace("reference", "description");
    else if (!grid.headings) {
      for (const [index, texts] of samples.entries()) {
        if (roles[index] === "ignore" && isText(texts.filter(Boolean))) roles[index] = "description";
      }
    } else if (!roles.includes("counterparty")) assign("description", isText);
  }
  return { roles, warnings };
}

function rolesByHeading(headings: readonly string[], samples: Samples): ColumnRole[] {
  const roles = samples.map((): ColumnRole => "ignore");
  const isEmpty = (index: number): number => Number(!samples[index]?.some(Boolean));
  const claims = headings
    .flatMap((heading, index) => claimsOf(heading).map((claim) => ({ ...claim, index })))
    .sort((a, b) => isEmpty(a.index) - isEmpty(b.index) || a.rank - b.rank);
  for (const { role, index } of claims) {
    const isFree = roles[index] === "ignore" && (role === "description" || !roles.includes(role));
    const texts = samples[index] ?? [];
    if (isFree && fits(role, texts)) roles[index] = role;
  }
  // An IBAN that never changes while the payments do is the account's own.
  const ibans = samples[roles.indexOf("counterpartyIban")] ?? [];
  const isPlain = /^iban$/i.test(headings[roles.indexOf("counterpartyIban")] ?? "");
  if (isPlain && !roles.includes("account") && ibans.length > 1 && new Set(ibans).size === 1) {
    roles[roles.indexOf("counterpartyIban")] = "account";
  }
  return roles;
}

/** Where only a stem names the amount, another column with that stem has as good a claim. */
function doubtAmount(headings: readonly string[], samples: Samples, roles: readonly ColumnRole[]): string[] {
  const chosen = roles.indexOf("amount");
  const isHinted = (heading = ""): boolean =>
    claimsOf(heading).some(({ role, rank }) => role === "amount" && rank >= UNLISTED_RANK);
  if (!isHinted(headings[chosen])) return [];
  const rival = headings.find((heading, index) => {
    const texts = samples[index] ?? [];
    const differs = texts.some((text, row) => text !== samples[chosen]?.[row]);
    return roles[index] === "ignore" && isHinted(heading) && differs && fits("amount", texts);
  });
  return rival
    ? [`The amounts were taken from the column ${quoted(headings[chosen] ?? "")}, not ${quoted(rival)}.`]
    : [];
}

function fits(role: ColumnRole, texts: readonly string[]): boolean {
  const filled = texts.filter((text) => splitFlag(text).number !== "");
  switch (role) {
    case "date":
    case "valueDate":
      return texts.length === 0 || mostly(filled, mayBeDate);
    case "amount":
      return texts.length === 0 || mostly(filled, isAmount);
    case "debit":
    case "credit":
    case "balance":
    case "fee":
      return filled.length === 0 || mostly(filled, isAmount);
    case "flag":
      return texts.some((text) => directionOf(text) !== null);
    case "currency":
      return mostly(filled, (text) => asCurrency(text) !== null);
    case "counterpartyIban":
      return filled.length === 0 || filled.some(asIban);
    case "account":
      // A number that changes from row to row is the other side's.
      return filled.length === texts.length && new Set(filled).size <= Math.max(1, texts.length / 2);
    default:
      return true;
  }
}

function moneyColumnsText(roles: readonly ColumnRole[]): string {
  const words = { amount: "the amount", debit: "money out", credit: "money in" };
  return (["amount", "debit", "credit"] as const)
    .filter((role) => roles.includes(role))
    .map((role) => `column ${roles.indexOf(role) + 1} was taken for ${words[role]}`)
    .join(" and ");
}
