import type { Payment } from "../reading.ts";
import { isPlaceholder } from "../statement/placeholders.ts";
import { find, type MaybeElement, textsAt } from "../xml/element.ts";

type PaymentContext = {
  isMoneyOut: boolean;
  isReversal: boolean;
  accountNumber: string | null;
  /** The description of the entry as a whole, for a payment that has none of its own. */
  entryText: string | null;
};

type Side = { name: string | null; iban: string | null; accountNumber: string | null };

export function readPayment(detail: MaybeElement, context: PaymentContext): Payment {
  const counterparty = otherSide(detail, context);
  const remittance = meaningfulTexts(detail, "RmtInf/Ustrd", "RmtInf/Strd/AddtlRmtInf");
  const documents = meaningfulTexts(detail, "RmtInf/Strd/RfrdDocInf/Nb");
  const references = meaningfulTexts(detail, "RmtInf/Strd/CdtrRefInf/Ref");
  // Only one reference has a field of its own; the others must stay findable.
  const payersText = [...remittance, ...documents, ...references.slice(1)].join(" ");
  return {
    counterparty: counterparty?.name ?? null,
    counterpartyIban: counterparty?.iban ?? null,
    description: payersText || (meaningfulTexts(detail, "AddtlTxInf")[0] ?? context.entryText),
    reference: references[0] ?? meaningfulTexts(detail, "Refs/EndToEndId")[0] ?? null,
  };
}

export function accountNumberOf(account: MaybeElement): string | null {
  return ibanOf(account) ?? meaningfulTexts(account, "Id/Othr/Id", "Id/BBAN", "Id/PrtryAcct/Id")[0] ?? null;
}

export function meaningfulTexts(parent: MaybeElement, ...paths: string[]): string[] {
  return textsAt(parent, ...paths).filter((text) => !isPlaceholder(text));
}

/**
 * A reversal or a return normally keeps the parties of the original payment, which moved money the other way. Not
 * every bank does so, which is why the account's own number outranks the direction.
 */
function otherSide(detail: MaybeElement, { isMoneyOut, isReversal, accountNumber }: PaymentContext): Side | null {
  const parties = find(detail, "RltdPties");
  const [debtor, creditor] = [readSide(parties, "Dbtr"), readSide(parties, "Cdtr")];
  const isTurned = isReversal || find(detail, "RtrInf") !== undefined;
  const [expected, opposite] = isMoneyOut === isTurned ? [debtor, creditor] : [creditor, debtor];
  const isOwn = (side: Side | null): boolean => accountNumber !== null && side?.accountNumber === accountNumber;
  if (isOwn(expected) && opposite && !isOwn(opposite)) return opposite;
  return expected ?? (isTurned && !isOwn(opposite) ? opposite : null);
}

function readSide(parties: MaybeElement, role: "Dbtr" | "Cdtr"): Side | null {
  const names = [role, `Ultmt${role}`].flatMap((party) =>
    meaningfulTexts(parties, `${party}/Nm`, `${party}/Pty/Nm`, `${party}/Agt/FinInstnId/Nm`),
  );
  const account = find(parties, `${role}Acct`);
  const side = { name: names[0] ?? null, iban: ibanOf(account), accountNumber: accountNumberOf(account) };
  return side.name || side.accountNumber ? side : null;
}

function ibanOf(account: MaybeElement): string | null {
  return meaningfulTexts(account, "Id/IBAN")[0]?.replace(/\s/g, "").toUpperCase() ?? null;
}
