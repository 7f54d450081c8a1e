import { asLabel, letterCount, phrases } from "./phrases.ts";
import { type Cell, plain } from "./rows.ts";
import { datesIn } from "./written-dates.ts";

const LONG_FORMS = phrases(`gmbh & co kg, gmbh, ltd, limited, llc, llp, inc, incorporated, corp, corporation, plc, sarl,
  sasu, eurl, bvba, sprl, vof, kft, zrt, nyrt, kkt, srl, s.l.u, ohg, gbr, mbh, *sdn bhd*, bhd, berhad, pty, pte, plt`);
/** As words in lower case these mean other things, so they count only as printed here. */
const SHORT_FORMS =
  /(?<=[\p{L}\d.),] )(?:AG|KG|UG|SE|SAS|S\.?A\.?S?|S\.?L\.?|[BN]\.?V\.?|[bn]\.v\.|Bt\.?|BT\.|e\.[KVv]\.|S\.p\.A\.|AB|Oy|A\/S|ApS|[S5]\/B|PBC|Lda\.?|SDN\.? ?\w{2,3}|(?:& )?Co\.)(?=$|[ ,(])/u;
const TRADES = phrases(`enterprise*, trading, restaurant*, restoran, cafe, coffee, bakery, hotel, shop, store*, *market,
  mart, hardware, pharmacy, station*, services, company, group, studio, garage, kitchen, bistro, backerei, apotheke, *markt,
  boulangerie, pharmacie, bakkerij, farmacia, supermercado, etterem, pekseg, kedai, syarikat, perniagaan`);
const STREETS = phrases(`street, st, road, rd, avenue, ave, lane, drive, blvd, boulevard, suite, floor, level, po box,
  *strasse, *straße, *str, *weg, *platz, *allee, *gasse, postfach, rue, chemin, quai, *straat, *laan, *plein, *gracht,
  *kade, postbus, calle, avenida, avda, plaza, paseo, utca, ut, u, korut, krt, ter, via, jalan*, jln, lot, lorong, no`);
const NO_NAMES = phrases(`invoice*, *rechnung*, factur*, factuur*, szamla*, receipt, quittung, kassenbon, kassabon,
  nyugta, ticket, statement, credit note, gutschrift, avoir, creditnota, cash bill, cash sale*, official, copy, kopie,
  original, duplicate, peldany, page, seite, pagina, oldal, date, *datum, fecha, total*, subtotal, *summe, totaal, amount,
  description, beschreibung, omschrijving, descripcion, designation, megnevezes, qty, quantity, tel, phone, telefon*, fax,
  email, www, iban, bic, swift, vat, gst, tva, btw, ust*, nif, cif, adoszam, reg no, co no, co reg, company no, welcome,
  thank*, willkommen, bienvenue, welkom, bienvenido*, cashier, table, order, customer, client, paid, *nummer, number,
  shopping with, shopping at, price, preis, prix, prijs, precio, betrag, montant, bedrag, importe,
  item, artikel, article, formerly, licensee, address, anschrift, adresse, details, due, payment, terms`);
const LEAD_IN = new RegExp(
  `^.*?(?:${
    phrases(`owned by, own by, operated by, managed by, sold by, issued by, provided by, welcome to, willkommen bei,
      bienvenue chez, welkom bij, name, nom, naam, nombre, nev, neve, firma, razon social, attn, t.a.v`).source
  })[ :.]+(?=\\S)|^(?:©|copyright|\\(c\\))[ \\d-]*`,
);

export interface Name {
  text: string;
  hasLegalForm: boolean;
  hasTrade: boolean;
  /** An address follows on the same line, as in a letterhead or over an envelope's window. */
  leadsAddress: boolean;
}

/** The name of a firm or a person that a cell holds or begins with. */
export function nameIn({ text, scanned }: Pick<Cell, "text" | "scanned">): Name | null {
  const line = text.slice(LEAD_IN.exec(plain(text))?.[0].length ?? 0).replace(/^[^\p{L}\d]+/u, "");
  const [first = "", ...others] = line.split(/ [-|•·●/] |[|•·●]|, (?!\S+\.?$)/);
  const end = legalFormEnd(line);
  const endsAtForm = end !== null && end <= first.length + 8 && !/^(?: \p{Lu}\p{Ll}+){1,2}$/u.test(first.slice(end));
  const cut = endsAtForm ? line.slice(0, end) : first.replace(/ ?\(?\w{0,3}\d{5,}.*$/, "");
  const name = cut.replace(/ (?:tax )?(?:invoice|receipt)$/i, "").replace(/[\s,:;*=-]+$/, "");
  const hasLegalForm = legalFormEnd(name) !== null;
  const letters = letterCount(name.replace(/[^\p{Script=Latin}]/gu, ""));
  if (letters < 3 || letters < name.replace(/\W/g, "").length * 0.6 || name.split(" ").length > 9) return null;
  if (/[@:]|\/\//.test(name) || datesIn(name).length > 0 || /\d[.,]\d\d/.test(name)) return null;
  if (!hasLegalForm && (NO_NAMES.test(asLabel(name, scanned)) || isAddress(name) || cut.endsWith(":"))) return null;
  const leadsAddress = others.some(isAddress) || isAddress(line.slice(cut.length));
  return { text: name, hasLegalForm, hasTrade: TRADES.test(plain(name)), leadsAddress };
}

/** A line that is only the end of a name, such as "& Co. KG" or "Trading". */
export function isNameEnding(text: string): boolean {
  const rest = plain(text)
    .replace(new RegExp(LONG_FORMS, "g"), "")
    .replace(/\(.*?\)|\b(?:co|kg)\b/g, "");
  if (TRADES.exec(plain(text))?.[0] === plain(text) && !text.includes(" ")) return true;
  return LONG_FORMS.test(plain(text)) && (letterCount(rest) < 3 || text.startsWith("&"));
}

export function isAddress(text: string): boolean {
  const postcode =
    /(?:^|[ ,-])\d{4,5},? ?(?:[A-Z]{2} )?\p{Lu}\p{L}{2}|\b[A-Z]{2},? \d{5}\b|\b[A-Z]{1,2}\d\w? \d[A-Z]{2}\b/u;
  return postcode.test(text) || (/\d/.test(text) && STREETS.test(plain(text)));
}

function legalFormEnd(text: string): number | null {
  const long = [...plain(text).matchAll(new RegExp(LONG_FORMS, "g"))].filter(({ index }) => index > 1);
  // "Pty Ltd" is one form; a second form further on belongs to something else.
  const last = long.findLast(({ index }) => index - (long[0]?.index ?? 0) <= 6) ?? SHORT_FORMS.exec(text);
  if (!last) return null;
  const end = last.index + last[0].length;
  return text[end] === "." ? end + 1 : end;
}
