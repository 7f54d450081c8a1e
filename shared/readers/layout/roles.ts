import { firstMatch, phrases } from "./phrases.ts";

/** What an amount is, going by its label. */
export type Role =
  /** Said to be with tax, or final. */
  | "gross"
  | "total"
  /** The total, unless there is a prepayment or an earlier balance. */
  | "due"
  | "subtotal"
  | "net"
  | "tax"
  | "rounding"
  | "discount"
  | "charge"
  | "paid"
  | "change"
  /** A prepayment or an earlier balance: it changes what is due, but not the total. */
  | "carried"
  /** Looks like money, but is no part of the sum. */
  | "aside";

export const TAX = phrases(`tax, taxes, vat, gst, hst, pst, qst, sst, igst, cgst, sgst, mwst*, ust, *steuer, *steuern,
  steuerbetrag, tva, taxe, tps, tvq, btw*, omzetbelasting, iva, igic, impuesto*, cuota, afa, afatartalom, afaertek*,
  afaosszeg*, moms`);
const TOTAL =
  phrases(`total*, totaal*, *summe, gesamt*, *gesamtbetrag, rechnungsbetrag, gutschriftsbetrag, gutschriftbetrag, osszesen,
  osszeg, factuurbedrag, importe, montant, amount, amt, betrag, bedrag, jumlah, sum`);
const WITH = phrases("incl*, inc, inkl*, with, after, con, compris*, inclus*, aval");
const WITHOUT = phrases("excl*, exkl*, ex, exc, ohne, without, w/o, before, pre, hors, sin, antes, zonder, nelkul*");
const TAX_INSIDE = phrases(`includes, included in, of which, enthalt*, enth, davon, darin, dont, waarvan, ebbol`);

const BEFORE_TAX: readonly (readonly [RegExp, Role])[] = [
  [
    phrases(`qty, quantity, count, total items, total item, items sold, saving*, saved, points, capital, *kapital, weight,
      gewicht, poids, exchange rate, *kurs, arfolyam, limit, per month, skonto, escompte, indemnite`),
    "aside",
  ],
  [
    phrases(`previous*, brought forward, prepaid, prepayment*, advance*, deposit paid, less deposit, *anzahlung*,
      bereits, acompte*, deja, aanbetaling, reeds, anticipo*, eloleg*`),
    "carried",
  ],
  [
    phrases(`rounded total, total rounded, amt rounded, amount rounded, after round*, after adj*, with round*,
      grand total, final total, endbetrag, endsumme, eindtotaal, vegosszeg*, ttc, total general, gran total`),
    "gross",
  ],
  [phrases("round*, rnd, adj, adjust*, *rundung*, arrondi*, afronding*, redondeo, kerekites*"), "rounding"],
  [phrases("change, ruckgeld, wechselgeld, zuruck, rendu, wisselgeld, terug, cambio, visszajaro, baki"), "change"],
];

const AFTER_TAX: readonly (readonly [RegExp, Role])[] = [
  [
    phrases(`due, payable, to pay, balance, outstanding, zahlbetrag, zu zahlen*, offener betrag, a payer, a regler, solde,
      te betalen, te voldoen, a pagar, fizetendo*`),
    "due",
  ],
  [phrases("net total, nett total, total net amount, nett, net amount, net amt"), "subtotal"],
  [phrases("net, netto*, *netto, neto, ht, base, basis*, taxable, grondslag, imponib*, adoalap"), "net"],
  [phrases("gross, brutto*, *brutto, invoice total, invoice amount, total factura, factuur totaal"), "gross"],
  [
    phrases("sub total, subtotaal, subtotale, zwischensumme, positionssumme, warenwert, sous total, reszosszeg"),
    "subtotal",
  ],
  [phrases("after disc*"), "subtotal"],
  [
    phrases(`discount*, disc, coupon, voucher, promo*, *rabatt*, nachlass, abschlag*, remise*, korting*, descuento*, dto,
      kedvezmeny*, engedmeny*`),
    "discount",
  ],
  [
    phrases(`shipping, carriage, delivery, postage, freight, handling, service charge, serv charge, serv chg, svc, surcharge, tip,
      gratuity, versand*, porto, fracht*, zuschlag*, trinkgeld, frais de port, livraison, verzend*, envio, portes,
      propina, szallitas*, szervizdij`),
    "charge",
  ],
  [
    phrases(`cash, tender*, paid, payment*, pay, received, card, credit, debit, visa, master*, amex, maestro, paypal, bar,
      gegeben, bezahlt, *karte*, girocard, especes, cb, carte, paye, contant*, pin, betaald, efectivo, entregado,
      tarjeta, pagado, keszpenz, *kartya, tunai`),
    "paid",
  ],
  [TOTAL, "total"],
];

/** `label` is as `asLabel` gives it. */
export function roleOf(label: string): Role | undefined {
  return firstMatch(BEFORE_TAX, label) ?? roleBesideTax(label) ?? firstMatch(AFTER_TAX, label);
}

/** "Total incl. VAT", "Total excl. VAT" and "Total VAT" are three different things. */
function roleBesideTax(label: string): Role | undefined {
  const tax = TAX.exec(label);
  if (!tax) return TOTAL.test(label) && WITH.test(label) ? "gross" : undefined;
  if (TAX_INSIDE.test(label)) return "tax";
  if (WITHOUT.test(label)) return "net";
  const total = TOTAL.exec(label);
  return total && total.index < tax.index && WITH.test(label) ? "gross" : "tax";
}
