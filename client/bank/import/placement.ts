import { accountFor, type PlacedReading } from "#shared/bank/statement-rows.ts";
import type { BankAccount } from "#shared/bank/tables.ts";
import type { Currency } from "#shared/money/amount.ts";
import type { AccountStatement, StatementReading } from "#shared/readers/reading.ts";
import { fold } from "#shared/values/fold.ts";

/** Where one of a file's accounts goes: into an account of the workspace, or into a new one. */
export type Target = { account: BankAccount } | { name: string; currency: Currency };

/** Tells a file's accounts apart. Parts that the file does not name share one key, whatever currency they are read in. */
export function keyOf({ accountNumber, accountName }: AccountStatement, statedCurrency: Currency | null): string {
  return JSON.stringify([accountNumber ?? accountName, statedCurrency]);
}

export function currencyOf(target: Target): Currency {
  return "account" in target ? target.account.currency : target.currency;
}

/** The account that the file names or, if it names none, the only one that has had files of this shape. */
export function likelyTarget(
  part: AccountStatement,
  accounts: readonly BankAccount[],
  signature: string | undefined,
  base: Currency,
): Target {
  const fitting = accounts.filter(({ currency }) => currency === (part.currency ?? currency));
  const said = part.accountNumber ?? part.accountName;
  const [account, another] = said
    ? fitting.filter(
        ({ id, number, name, currency }) => id === accountFor(part, currency).id || fold(number ?? name) === fold(said),
      )
    : fitting.filter(({ layouts }) => layouts.some((layout) => layout.signature === signature));
  if (account && !another) return { account };
  // Only a first account is named unasked. Where there are others, the file may belong to one, and would double it.
  const name = part.accountName ?? part.accountNumber ?? (accounts.length === 0 ? "Bank account" : "");
  return { name, currency: part.currency ?? base };
}

export function place(reading: StatementReading, targets: readonly Target[]): PlacedReading {
  const statements = reading.statements.flatMap((part, index) => {
    const target = targets[index];
    if (!target) return [];
    const where = "account" in target ? { accountId: target.account.id } : { accountName: target.name.trim() || null };
    return { ...part, ...where, currency: part.currency ?? currencyOf(target) };
  });
  return { ...reading, statements };
}
