import { fold } from "../../../values/fold.ts";
import type { ColumnRole } from "../layout.ts";
import { withoutCurrency } from "./currencies.ts";

/** Whole headings, the likelier first, and then the stems by which a heading that is not listed may be known. */
const HEADINGS: readonly (readonly [ColumnRole, string, RegExp?])[] = [
  [
    "date",
    `booking date, date booked, booked, posting date, posted date, post date, date posted, posted, entry date,
    completed date, date completed, finished on, buchungstag, buchungsdatum, buchung, gebucht am, boekdatum, boekingsdatum,
    date de comptabilisation, date comptable, data contabile, fecha contable, könyvelés dátuma, könyvelési dátum,
    könyvelés napja, datum zaúčtování, dátum zaúčtovania, data księgowania, bokföringsdag, bokföringsdatum, bokført,
    bokført dato, bogført, bogføringsdato, kirjauspäivä, date, datum, fecha, data, dato, дата, transaction date,
    trans date, date opération, date d'opération, transactiedatum, fecha operación, f operación, data operazione,
    data operacji, created, created on, timestamp, time, day, päivä`,
    /date|datum|dato|fecha|^data|paiva|tarih|дата|ημερομην|日期|时间|日付|取引日/,
  ],
  [
    "valueDate",
    `value date, valuta, valutadatum, wertstellung, wert, wertstellungsdatum, date de valeur, date valeur, rentedatum,
    fecha valor, f valor, data valuta, data valor, data waluty, értéknap, valutadag, rentedato, arvopäivä`,
  ],
  [
    "balance",
    `balance, running balance, running bal, saldo, kontostand, solde, egyenleg, zůstatek, zostatok, sold, остаток`,
    /balance|saldo|kontostand|solde|egyenleg|zustatek|disponible|bakiye|остаток|υπολοιπο|余额|残高/,
  ],
  [
    "flag",
    `debit/credit, credit/debit, debit credit flag, d/c, c/d, dr/cr, cr/dr, soll/haben, s/h, af bij, bij af, sens,
    credit debit indicator, direction, in/out, 收/支`,
    /debitcredit|creditdebit|sollhaben/,
  ],
  [
    "debit",
    `debit, debits, withdrawal, withdrawals, paid out, money out, amount out, out amount, out, outflow, spent, payments, payment, charges, dr,
    soll, lastschrift, belastung, ausgang, ausgaben, ausgabe, af, debet, uit, cargo, cargos, debe, dare, uscite,
    addebiti, terhelés, kiadás, obciążenia, výdaj, uttag, ut, ut av konto, ut fra konto, hævet, расход`,
    /debit|debet|withdraw|paidout|moneyout|belastung|soll$|addebit|terheles|obciazen|saida|支出|出金/,
  ],
  [
    "credit",
    `credit, credits, deposit, deposits, paid in, money in, amount in, in amount, in, inflow, received, receipts, cr, haben, gutschrift,
    eingang, einnahmen, einnahme, bij, kredit, abono, abonos, haber, ingreso, ingresos, avere, entrate, accrediti,
    jóváírás, bevétel, uznania, příjem, insättning, inn, inn på konto, indsat, приход`,
    /credit(?!or|card)|deposit|paidin|moneyin|gutschrift|haben$|jovairas|uznani|entrada|收入|入金/,
  ],
  [
    "amount",
    `billing amount, zaúčtovaná částka, amount, betrag, umsatz, montant, bedrag, importe, importo, montante, összeg,
    kwota, částka, objem, suma, belopp, beløb, beløp, määrä, summa, сумма, net, netto, gross, brutto, valor, value,
    total, sum`,
    /amount|amt|betrag|umsatz|montant|bedrag|import[eo]|osszeg|kwota|castka|ciastka|belopp|beløb|beløp|maara|tutar|iznos|znesek|сумма|сума|ποσο|金额|金額/,
  ],
  ["fee", "fee, fees, gebühr, gebühren, frais, kosten, comisión, commissione, díj, poplatek, opłata, avgift"],
  [
    "currency",
    `account currency, měna účtu, currency, ccy, währung, whg, devise, munt, muntsoort, valuta, divisa, moneda, moeda,
    devizanem, deviza, pénznem, waluta, měna, valuutta, валюта`,
    /currency|wahrung|waehrung|devise|devizanem|waluta|^mena/,
  ],
  ["status", "status, state, statut, état, estado, stato, státusz, stav, info"],
  [
    "counterpartyIban",
    `counterparty iban, partner iban, tegenrekening, tegenrekening iban/bban, iban zahlungsbeteiligter, kontonummer/iban,
    partner számlaszáma, číslo protiúčtu, protiúčet, compte contrepartie, iban`,
    /iban(?!auftragskonto|bban$)/,
  ],
  [
    "account",
    `auftragskonto, iban auftragskonto, iban/bban, own account, account, account number, account name, kontonummer, konto,
    rekening, rekeningnummer, compte, numéro de compte, cuenta, conto, számlaszám, číslo účtu, numer rachunku`,
  ],
  [
    "payer",
    "payer, payer name, sender, auftraggeber, zahlungspflichtiger, zahlungspflichtige/r, nadawca, avsändare, maksaja",
  ],
  [
    "payee",
    `payee, payee name, beneficiary, recipient, empfänger, zahlungsempfänger, zahlungsempfänger/in, begünstigter,
    bénéficiaire, beneficiario, odbiorca, mottagare, saaja`,
  ],
  [
    "counterparty",
    `counterparty, counterparty name, partner name, partnername, partner, merchant, merchant name, name, naam,
    naam/omschrijving, naam tegenpartij, tegenpartij, nom, tiers, contrepartie, nombre, nome, controparte, partner neve,
    ellenoldali név, název protiúčtu, kontrahent, namn, navn, name zahlungsbeteiligter, saaja/maksaja`,
    /counterparty|empfanger|empfaenger|begunstigte|beguenstigte|payee|nadawca|交易对方/,
  ],
  [
    "bankId",
    `transaction id, fitid, id, bank reference, transaktions id, transaktionscode, id transakce, id pohybu,
    tranzakció azonosító, arkistointitunnus`,
  ],
  [
    "reference",
    `reference, payment reference, ref, end to end id, end-to-end reference, kundenreferenz, kundenreferenz end-to-end,
    sepa reference, referenz, zahlungsreferenz, betalingskenmerk, referencia, riferimento, vs, variabilní symbol, kid,
    viitenumero, reference number, check number, cheque number, check or slip #`,
  ],
  [
    "description",
    `description, memo, details, narrative, narration, particulars, text, note, notes, reason, purpose, message,
    verwendungszweck, buchungstext, vorgang, libellé, omschrijving, mededelingen, concepto, causale, közlemény, tytuł`,
    /descri|detail|memo|remark|verwendungszweck|^vwz|text|tekst|beschreibung|libelle|communication|omschrijving|mededeling|concepto|movimiento|historico|kozlemeny|reszletek|leiras|megjegyzes|zprava|poznamka|popis|opis|tytuł|beskriv|forklaring|rubrik|viesti|selite|acıklama|описание|назначение|περιγραφη|商品|摘要/,
  ],
];

/** Figures about a payment that are not what was booked to the account. */
const SIDE_FIGURE =
  /origin|ursprung|foreign|fremd|local|puvodni|exchange|rate$|kurs|limit|compensation|fee(?:amount|currency)|vat|^tax|mwst/;
export const UNLISTED_RANK = 1000;

/** A lower rank is a likelier claim to the role. */
export type Claim = { role: ColumnRole; rank: number };

const KNOWN = HEADINGS.map(([role, listed, stem]) => ({ role, listed: listed.split(/,\s+/).map(fold), stem }));

/** The roles that a heading may name. What the column holds decides between them. */
export function claimsOf(heading: string): Claim[] {
  const spellings = [heading, withoutCurrency(heading), heading.replace(/\([^()]*\)/g, "")].map(fold);
  const [folded = "", bare] = spellings;
  if (folded === "") return [];
  if (bare === "") return [{ role: "amount", rank: UNLISTED_RANK }];
  const listedClaims = KNOWN.flatMap(({ role, listed }) => {
    const rank = listed.findIndex((word) => spellings.includes(word));
    return rank < 0 ? [] : { role, rank };
  });
  if (listedClaims.length > 0 || SIDE_FIGURE.test(folded.replace("privat", ""))) return listedClaims;
  return KNOWN.flatMap(({ role, stem }, order) => (stem?.test(folded) ? { role, rank: UNLISTED_RANK + order } : []));
}
