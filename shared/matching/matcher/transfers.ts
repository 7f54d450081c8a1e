import { compareText } from "../../values/compare.ts";
import { dayNumber } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import type { Id } from "../../values/id.ts";
import { count } from "../../values/text.ts";
import { accountKey } from "./account-key.ts";
import { amountKey } from "./ledger.ts";
import type { OpenTransaction } from "./proposal.ts";
import { spansIn } from "./references.ts";

export type AccountTransaction = OpenTransaction & { accountId: Id };

export interface OwnAccount {
  id: Id;
  number: string | null;
  name: string;
}

export interface TransferProposal {
  outId: Id;
  inId: Id;
  reasons: string[];
  isAutomatic: boolean;
}

interface Pairing {
  sent: AccountTransaction;
  received: AccountTransaction;
  days: number;
  /** The accounts whose number stands on the other side's transaction. */
  named: OwnAccount[];
}

/** Covers a weekend between two bank holidays. */
const MAX_DAYS = 5;
/** A shorter number, such as a card's last four digits, turns up by chance. */
const MIN_NUMBER_LENGTH = 6;

/** A domestic account number is the end of its IBAN. */
function isSameAccount(a: string, b: string): boolean {
  return Math.min(a.length, b.length) >= MIN_NUMBER_LENGTH && (a.endsWith(b) || b.endsWith(a));
}

function namesAccount(transaction: AccountTransaction, account: OwnAccount): boolean {
  const number = accountKey(account.number);
  if (number.length < MIN_NUMBER_LENGTH) return false;
  if (transaction.counterpartyIban) return isSameAccount(accountKey(transaction.counterpartyIban), number);
  const key = number.toLowerCase().replace(/^0+/, "");
  const texts = [transaction.counterparty, transaction.description, transaction.reference];
  return key.length >= MIN_NUMBER_LENGTH && texts.some((text) => spansIn(text ?? "").some((span) => span.key === key));
}

/** Only two IBANs can be told apart for sure: a card's or a domestic number may be the same account's. */
function namesAnother({ counterpartyIban }: AccountTransaction, account: OwnAccount | undefined): boolean {
  const [theirs, ours] = [accountKey(counterpartyIban), accountKey(account?.number ?? null)];
  return theirs !== ours && [theirs, ours].every((number) => /^[A-Z]{2}\d\d[A-Z\d]{11,}$/.test(number));
}

function pairingsOf(transactions: readonly AccountTransaction[], accounts: Map<Id, OwnAccount>): Pairing[] {
  const arrivals = groupBy(
    transactions.filter(({ open }) => open > 0),
    (transaction) => `${amountKey(transaction)} ${dayNumber(transaction.date)}`,
  );
  const pairings: Pairing[] = [];
  for (const sent of transactions.filter(({ open }) => open < 0)) {
    const [amount, day] = [amountKey({ ...sent, open: -sent.open }), dayNumber(sent.date)];
    for (let offset = -MAX_DAYS; offset <= MAX_DAYS; offset++) {
      for (const received of arrivals.get(`${amount} ${day + offset}`) ?? []) {
        const [from, to] = [accounts.get(sent.accountId), accounts.get(received.accountId)];
        if (sent.accountId === received.accountId || namesAnother(sent, to) || namesAnother(received, from)) continue;
        const named = [to && namesAccount(sent, to) ? [to] : [], from && namesAccount(received, from) ? [from] : []];
        pairings.push({ sent, received, days: Math.abs(offset), named: named.flat() });
      }
    }
  }
  return pairings;
}

function bestFirst(a: Pairing, b: Pairing): number {
  const byId = compareText(a.sent.id, b.sent.id) || compareText(a.received.id, b.received.id);
  return b.named.length - a.named.length || a.days - b.days || byId;
}

/** Pairs money that left one of the client's accounts with its arrival on another. No transaction is in two pairs. */
export function proposeTransfers(
  transactions: readonly AccountTransaction[],
  accounts: readonly OwnAccount[],
): TransferProposal[] {
  const pairings = pairingsOf(transactions, new Map(accounts.map((account) => [account.id, account]))).sort(bestFirst);
  const claims = groupBy(
    pairings.flatMap((pairing) => [pairing.sent, pairing.received].map(({ id }) => ({ id, pairing }))),
    ({ id }) => id,
  );
  const taken = new Set<Id>();
  const proposals: TransferProposal[] = [];
  for (const pairing of pairings) {
    const { sent, received, days, named } = pairing;
    if (taken.has(sent.id) || taken.has(received.id)) continue;
    taken.add(sent.id).add(received.id);
    const hasRival = [sent, received].some(({ id }) =>
      claims.get(id)?.some((claim) => claim.pairing !== pairing && claim.pairing.named.length >= named.length),
    );
    const reasons = [
      ...named.map(({ name }) => `The other side has the account number of ${name}`),
      "The same amount left one account and reached another",
      days === 0 ? "Booked on the same day" : `Booked ${count(days, "day")} apart`,
      ...(hasRival ? ["Another transaction could be the other side"] : []),
    ];
    proposals.push({ outId: sent.id, inId: received.id, reasons, isAutomatic: named.length > 0 && !hasRival });
  }
  return proposals;
}
