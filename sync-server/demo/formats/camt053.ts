import { type Amount, amountToDecimal, type Currency } from "#shared/money/amount.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import type { Booking } from "../year/bookings.ts";
import { ibanOf } from "../year/identifiers.ts";
import type { MadeUpStatement } from "../year/statements.ts";
import { type Element, element, nested, xmlFile } from "./xml.ts";

function signed(amount: Amount, currency: Currency): Element[] {
  return [
    element("Amt", amountToDecimal(Math.abs(amount), currency), { Ccy: currency }),
    element("CdtDbtInd", amount < 0 ? "DBIT" : "CRDT"),
  ];
}

function balance(type: "OPBD" | "CLBD", date: BusinessDate, amount: Amount, currency: Currency): Element {
  return element("Bal", [nested("Tp/CdOrPrtry/Cd", type), ...signed(amount, currency), nested("Dt/Dt", date)]);
}

function entry(booking: Booking, bankId: string, currency: Currency): Element {
  const { date, amount, counterparty, counterpartyIban, description, pays } = booking;
  const side = amount < 0 ? "Cdtr" : "Dbtr";
  return element("Ntry", [
    ...signed(amount, currency),
    element("Sts", "BOOK"),
    nested("BookgDt/Dt", date),
    nested("ValDt/Dt", date),
    element("AcctSvcrRef", bankId),
    nested("BkTxCd/Prtry/Cd", "NTRF"),
    nested("NtryDtls/TxDtls", [
      pays ? nested("Refs/EndToEndId", pays.number) : null,
      element("RltdPties", [
        nested(`${side}/Nm`, counterparty),
        counterpartyIban ? nested(`${side}Acct/Id/IBAN`, counterpartyIban) : null,
      ]),
      nested("RmtInf/Ustrd", description),
    ]),
  ]);
}

/** camt.053.001.02, whose schema fixes the order of the elements. */
export function camt053File({ entity, currency, month, opening, closing, bookings }: MadeUpStatement): Uint8Array {
  const iban = ibanOf(entity.company);
  if (!iban) throw new Error(`${entity.company.name} is in a country without IBANs.`);
  const id = `${iban.slice(-6)}-${month.last.replaceAll("-", "")}`;
  const created = element("CreDtTm", `${month.last}T23:59:59Z`);
  const message = element("BkToCstmrStmt", [
    element("GrpHdr", [element("MsgId", id), created]),
    element("Stmt", [
      element("Id", id),
      created,
      element("Acct", [
        nested("Id/IBAN", iban),
        element("Ccy", currency),
        element("Nm", entity.accountName),
        nested("Ownr/Nm", entity.company.name),
      ]),
      balance("OPBD", month.first, opening, currency),
      balance("CLBD", month.last, closing, currency),
      ...bookings.map((booking, index) => entry(booking, `${id}-${index + 1}`, currency)),
    ]),
  ]);
  return xmlFile(element("Document", [message], { xmlns: "urn:iso:std:iso:20022:tech:xsd:camt.053.001.02" }));
}
