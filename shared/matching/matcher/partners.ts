import { unaccented } from "../../values/fold.ts";
import { accountKey } from "./account-key.ts";
import type { KnownPayee, OpenInvoice, OpenTransaction } from "./proposal.ts";

/** What ties a payment to a partner, the best first. All but "similar" identify the partner. */
export const LINKS = ["iban", "known-iban", "known-name", "name", "cut-name", "similar"] as const;
export type Link = (typeof LINKS)[number];

type Owners = Map<string, Set<string>>;

export interface Directory {
  ibans: Owners;
  knownIbans: Owners;
  knownNames: Owners;
  names: Owners;
  beginnings: Owners;
}

const LEGAL_FORMS = new Set(
  `the and und gmbh mbh co kg ag ug se ohg gbr ek ev ltd limited llc llp inc incorporated corp corporation plc sa sas
  sasu sarl eurl bv nv vof bvba kft zrt nyrt bt srl spa sl slu ab oy as aps lda pty pte sdn bhd`.split(/\s+/),
);
/** These collect for many shops, so neither their name nor their account says who was paid. */
const PROCESSOR = /^(?:paypal|stripe|sumup|zettle|izettle|adyen|mollie|klarna|gocardless|paddle|payone|worldline)\b/;
const PROCESSOR_PREFIX = /^[\p{L}\d. ]{2,12}[*_]+ ?(?=\p{L})/u;
const CARD_PLACE = /(?<!:)\/\/.*/;
const MIN_SIMILAR_LENGTH = 5;
const MIN_CUT_LENGTH = 8;
const MIN_CUT_WORD_LENGTH = 12;
const MAX_NAME_LENGTH = 60;
const MAX_WORDS = 40;
/** A name or an account that more partners share says nothing about any of them. */
const MAX_OWNERS = 4;

/** Banks write ü as u or as ue, so both become u. */
function allWordsOf(name: string): string[] {
  const spelt = unaccented(name)
    .replace(/ß/g, "ss")
    .replace(/ø/g, "o")
    .replace(/([aou])e/g, "$1")
    .replace(/(?<=\b\p{L})\.|['’]/gu, "");
  return spelt.match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
}

function wordsOf(name: string): string[] {
  const words = allWordsOf(name);
  const telling = words.filter((word) => !LEGAL_FORMS.has(word));
  return (telling.length > 0 ? telling : words).slice(0, MAX_WORDS);
}

function isProcessor(counterparty: string | null): boolean {
  const name = unaccented(counterparty ?? "");
  return PROCESSOR.test(name) && !PROCESSOR_PREFIX.test(name);
}

/** Card payments carry a running number after the name, which must not make it a new name each time. */
function payeeKey(counterparty: string | null): string {
  return wordsOf((counterparty ?? "").replace(/[^\s*]*\d{3}\S*/g, " ")).join("");
}

function enter(owners: Owners, key: string, partner: string): void {
  if (key) owners.set(key, (owners.get(key) ?? new Set<string>()).add(partner));
}

/** Invoices with no partner on record still belong together if they bear one name. */
export function partnerOf(invoice: OpenInvoice): string {
  return invoice.partnerId ?? (wordsOf(invoice.names[0] ?? "").join("") || invoice.id);
}

export function directoryOf(invoices: readonly OpenInvoice[], payees: readonly KnownPayee[]): Directory {
  const directory: Directory = {
    ibans: new Map(),
    knownIbans: new Map(),
    knownNames: new Map(),
    names: new Map(),
    beginnings: new Map(),
  };
  const spellings: Owners = new Map();
  for (const invoice of invoices) {
    const partner = partnerOf(invoice);
    enter(directory.ibans, accountKey(invoice.iban), partner);
    for (const name of invoice.names) enter(spellings, name, partner);
  }
  for (const [spelling, partners] of spellings) {
    const name = wordsOf(spelling).join("").slice(0, MAX_NAME_LENGTH);
    // Card networks drop the spaces, which leaves the legal form stuck to the name.
    const inFull = allWordsOf(spelling).join("").slice(0, MAX_NAME_LENGTH);
    for (const partner of partners) {
      enter(directory.names, name, partner);
      if (inFull.startsWith(name)) {
        for (let length = name.length + 1; length <= inFull.length; length++)
          enter(directory.beginnings, inFull.slice(0, length), partner);
      }
      for (let length = MIN_SIMILAR_LENGTH; length < name.length; length++) {
        enter(directory.beginnings, name.slice(0, length), partner);
      }
    }
  }
  for (const { partnerId, counterparty, counterpartyIban } of payees) {
    if (isProcessor(counterparty)) continue;
    enter(directory.knownIbans, accountKey(counterpartyIban), partnerId);
    enter(directory.knownNames, payeeKey(counterparty), partnerId);
  }
  return directory;
}

interface Sighting {
  partners: Set<string> | undefined;
  link: Link;
  length: number;
}

/** Only the longest name counts, so "Berg Bau" on a statement is not also the partner "Berg". */
function namesIn(text: string, { names, beginnings }: Directory, isName: boolean): Sighting[] {
  const words = wordsOf(text.replace(CARD_PLACE, ""));
  const found: Sighting[] = [];
  for (const first of words.keys()) {
    let key = "";
    for (let last = first; last < words.length && key.length < MAX_NAME_LENGTH; last++) {
      key += words[last];
      const { length } = key;
      const [leads, ends] = [isName && first === 0, last === words.length - 1];
      if (names.has(key) && (leads || length >= 3)) {
        const isSure = length >= MIN_CUT_LENGTH || (leads && (ends || length >= 4));
        found.push({ partners: names.get(key), link: isSure ? "name" : "similar", length });
      }
      if (beginnings.has(key) && (leads || length >= MIN_CUT_LENGTH)) {
        // One word amid a text is more often a person's surname than a firm's name cut short.
        const isLong = length >= MIN_CUT_LENGTH && (leads || last > first || length >= MIN_CUT_WORD_LENGTH);
        const isCut = isLong && (ends || /^\d/.test(words[last + 1] ?? "")) && !names.has(key);
        found.push({ partners: beginnings.get(key), link: isCut ? "cut-name" : "similar", length });
      }
    }
  }
  const longest = Math.max(...found.map(({ length }) => length));
  return found.filter(({ length }) => length === longest);
}

/** The partners that a payment may come from or go to, each with its best link. */
export function partnersIn(transaction: OpenTransaction, directory: Directory): Map<string, Link> {
  const { counterparty, counterpartyIban, description } = transaction;
  const links = new Map<string, Link>();
  const note = (partners: Set<string> | undefined, link: Link): void => {
    if (!partners || partners.size > MAX_OWNERS) return;
    for (const partner of partners) {
      const before = links.get(partner);
      if (!before || LINKS.indexOf(link) < LINKS.indexOf(before)) links.set(partner, link);
    }
  };
  note(directory.ibans.get(accountKey(counterpartyIban)), "iban");
  note(directory.knownIbans.get(accountKey(counterpartyIban)), "known-iban");
  note(directory.knownNames.get(payeeKey(counterparty)), "known-name");
  const hasAccount = [...links.values()].some((link) => link !== "known-name");
  const name = unaccented(counterparty ?? "");
  const sightings = [
    ...namesIn(PROCESSOR.test(name) ? name.replace(PROCESSOR_PREFIX, "") : name, directory, true),
    ...(PROCESSOR_PREFIX.test(name) ? namesIn(name.replace(PROCESSOR_PREFIX, ""), directory, true) : []),
  ];
  for (const { partners, link } of sightings) {
    note(partners, hasAccount && link === "cut-name" ? "similar" : link);
  }
  // Beside a real counterparty, a name in the text is as likely to be what was bought as who was paid.
  const textNamesPayee = !name || isProcessor(counterparty);
  for (const { partners, link } of namesIn(description ?? "", directory, textNamesPayee)) {
    note(partners, textNamesPayee ? link : "similar");
  }
  return links;
}
