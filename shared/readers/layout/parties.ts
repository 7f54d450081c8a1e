import { fold } from "../../values/fold.ts";
import { quoted } from "../wording.ts";
import { type Block, isHeading } from "./blocks.ts";
import { type Finding, ranked } from "./finding.ts";
import { isAddress, isNameEnding, type Name, nameIn } from "./names.ts";
import { heightOf, median } from "./page.ts";
import { letterCount, phrases } from "./phrases.ts";
import { type Cell, cellAbove, cellBelow, cellsOf, plain, type Row } from "./rows.ts";
import { withoutDates } from "./written-dates.ts";

const SCORES = {
  underSellerHeading: 8,
  underBuyerHeading: -8,
  legalForm: 3,
  trade: 1,
  /** The name over the first address on the page. */
  letterhead: 3,
  top: 2,
  largePrint: 1,
  address: 1,
  returnAddress: 2.5,
  registration: 1.5,
  domain: 3,
  repeated: 1,
  /** A name with only an address, on a page where another firm gives its registration or its contact details. */
  addressee: -3.5,
  bank: -3,
  besideAmount: -3,
  lowerCase: -2,
};
const LEAST_CERTAIN_SCORE = 4;
const CLEAR_LEAD = 0.75;
const MIN_CONFIDENCE = 0.88;
const TOP_ROWS = 12;
const MAX_DETAIL_ROWS = 6;

const REGISTRATION =
  phrases(`tel, phone, telefon*, fax, www, iban, vat, gst, ust*, steuer*, hrb, tva, siret, rcs, btw, kvk,
  nif, cif, adoszam, reg, registered, company no, co no, abn`);
const COMPANY_NUMBER = /^\W*[A-Z]{0,3} ?\d{5,12}[ -]*[A-Z]?\W*$/;
const BANK = phrases("*bank, banque, banco, *sparkasse, powered by, visa, mastercard");
const FORMER_NAME = /(?:known as|formerly|vormals|anciennement|voorheen)\W*$/;
const DOMAIN = /(?:@|www\. ?|\/\/)(?:www\.)?([a-z\d.-]{3,60})\.[a-z]{2,}/g;

interface Candidate {
  name: Name;
  cell: Cell;
}

export function findBuyer(blocks: readonly Block[]): string | null {
  const names = blocks.filter(({ side }) => side === "buyer").flatMap((block) => firstNameIn(block) ?? []);
  return (names.find(({ name }) => name.hasLegalForm) ?? names[0])?.name.text ?? null;
}

/** Few documents label their seller, so every name on the page is weighed by where and how it stands. */
export function findSeller(rows: readonly Row[], blocks: readonly Block[]): Finding<string> {
  const cells = cellsOf(rows);
  const headed = blocks.flatMap((block) => {
    const first = firstNameIn(block);
    return first ? { ...first, side: block.side } : [];
  });
  const others = blocks.filter(({ side }) => side !== "seller");
  const othersCells = new Set(others.flatMap((block) => block.cells));
  const othersNames = new Set(headed.filter(({ side }) => side !== "seller").map(({ name }) => fold(name.text)));
  const sellers = headed.filter(({ side }) => side === "seller");
  const candidates = [...sellers, ...cells.flatMap((cell) => (isHeading(cell) ? [] : (candidateAt(rows, cell) ?? [])))];
  const domains = cells
    .filter((cell) => !othersCells.has(cell))
    .flatMap((cell) => [...cell.plain.matchAll(DOMAIN)].map(([, domain = ""]) => fold(domain)));
  const firstAddress = cells.find((cell) => isAddress(cell.text) && !othersCells.has(cell))?.row.index ?? TOP_ROWS / 2;
  const usualHeight = median(cells.map(heightOf));
  const mentions = new Map<string, Set<number>>();
  for (const { name, cell } of candidates) {
    // The same place on another page is the same mention.
    const key = fold(name.text);
    mentions.set(key, (mentions.get(key) ?? new Set()).add(Math.round(cell.top)));
  }
  const withDetails = candidates.filter((candidate) => givesDetails(rows, candidate));
  const introduced = new Set(withDetails.map(({ name }) => fold(name.text)));
  const firms = withDetails
    .filter(({ name, cell }) => name.hasLegalForm && !othersCells.has(cell) && !BANK.test(cell.plain))
    .map(({ name }) => fold(name.text));

  const scored = candidates.map(({ name, cell }) => {
    const key = fold(name.text);
    const details = detailsUnder(rows, cell);
    const { index } = cell.row;
    const largePrint = Math.max(0, Math.min(1, (heightOf(cell) / usualHeight - 1) * 2));
    const domain = domains.some((domain) => matchesDomain(name.text, domain));
    const repeated = (mentions.get(key)?.size ?? 0) > 1;
    const anotherFirm = firms.some((firm) => !firm.includes(key));
    const evidence: Record<keyof typeof SCORES, boolean | number> = {
      underSellerHeading: sellers.some((seller) => seller.cell === cell),
      underBuyerHeading: othersCells.has(cell) || othersNames.has(key),
      legalForm: name.hasLegalForm,
      trade: name.hasTrade && !name.hasLegalForm,
      letterhead: index <= firstAddress && index < TOP_ROWS,
      top: Math.max(0, 1 - index / TOP_ROWS),
      largePrint,
      address: details.slice(0, 2).some(isAddress),
      returnAddress: name.leadsAddress,
      registration: COMPANY_NUMBER.test(details[0] ?? "") ? 1.5 : introduced.has(key),
      domain,
      repeated,
      addressee:
        anotherFirm && !introduced.has(key) && !domain && !repeated && isFlushLeft(rows, cell) && largePrint < 0.5,
      besideAmount: !name.hasLegalForm && /\d[.,]\d\d\D{0,5}$/.test(withoutDates(cell.row.text)),
      bank: BANK.test(cell.plain),
      lowerCase: !name.hasLegalForm && !/\p{Lu}/u.test(name.text),
    };
    const score = Object.entries(SCORES).reduce(
      (sum, [kind, points]) => sum + points * Number(evidence[kind as keyof typeof SCORES]),
      0,
    );
    return { name, cell, key, score };
  });
  return chosen(ranked(scored));
}

function chosen(candidates: readonly (Candidate & { key: string; score: number })[]): Finding<string> {
  const [best] = candidates;
  if (!best || best.score <= 0) return { value: null, doubt: "The seller's name was not found." };
  const isSame = ({ key }: { key: string }): boolean => key.includes(best.key) || best.key.includes(key);
  const legal = candidates.find(({ name, key }) => name.hasLegalForm && key.startsWith(best.key));
  const value = (best.cell.scanned || best.name.hasLegalForm ? best : (legal ?? best)).name.text;
  const rival = candidates.find((other) => !isSame(other));
  if (rival && best.score - rival.score < CLEAR_LEAD) {
    // Between a brand and a company, the books want the company.
    const company = rival.name.hasLegalForm && !best.name.hasLegalForm && !legal ? rival.name.text : value;
    return { value: company, doubt: `The seller may be ${quoted(value)} or ${quoted(rival.name.text)}.` };
  }
  if (best.score < LEAST_CERTAIN_SCORE) return { value, doubt: `${quoted(value)} may not be the seller's name.` };
  if (best.cell.confidence < MIN_CONFIDENCE) return { value, doubt: "The seller's name is hard to make out." };
  return { value };
}

function candidateAt(rows: readonly Row[], cell: Cell): Candidate | null {
  const above = cellAbove(rows, cell, 1);
  if (above && ((isNameEnding(cell.text) && letterCount(above.text) > 2) || FORMER_NAME.test(above.plain))) return null;
  const below = cellBelow(rows, cell, 1);
  const wraps = below && (isNameEnding(below.text) || /[&-]$/.test(cell.text));
  const name = (wraps && nameIn({ ...cell, text: `${cell.text} ${below.text}` })) || nameIn(cell);
  return name && { name, cell };
}

function firstNameIn({ heading, rest, cells }: Block): Candidate | null {
  const own = nameIn({ ...heading, text: rest });
  if (own) return { name: own, cell: heading };
  // "Customer: 10442" gives a number, and what stands under it is something else.
  if (rest !== "") return null;
  for (const cell of cells) {
    const name = nameIn(cell);
    if (name) return { name, cell };
    if (isAddress(cell.text)) break;
  }
  return null;
}

/** As an address on a letter is, and a till's centred heading is not. */
function isFlushLeft(rows: readonly Row[], cell: Cell): boolean {
  const below = cellBelow(rows, cell);
  return !cell.scanned || (below !== undefined && Math.abs(below.left - cell.left) < heightOf(cell) / 2);
}

function givesDetails(rows: readonly Row[], { name, cell }: Candidate): boolean {
  const texts = [name.hasLegalForm ? cell.row.text : "", ...detailsUnder(rows, cell)];
  return texts.some((text) => text.includes("@") || COMPANY_NUMBER.test(text) || REGISTRATION.test(plain(text)));
}

function detailsUnder(rows: readonly Row[], cell: Cell): string[] {
  const details: string[] = [];
  let next = cellBelow(rows, cell);
  while (next && details.length < MAX_DETAIL_ROWS && !isHeading(next)) {
    if (!isNameEnding(next.text)) details.push(next.text);
    next = cellBelow(rows, next);
  }
  return details;
}

function matchesDomain(name: string, domain: string): boolean {
  const [first = ""] = name.split(/[ ,]/).map(fold);
  if (name.toLowerCase().includes(".com")) return false;
  return (domain.length > 3 && fold(name).startsWith(domain)) || (letterCount(first) > 3 && domain.startsWith(first));
}
