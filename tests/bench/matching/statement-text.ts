import type { Dice } from "#tests/simulation/dice.ts";
import { digits } from "./partners.ts";

export function bankSpelling(dice: Dice, name: string): string {
  if (dice.chance(35)) return name;
  const spelt = dice.chance(50) ? name.replace(/[äöü]/g, (letter) => `${letter}e`) : name;
  const ascii = spelt.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  return ascii.toUpperCase().slice(0, dice.pick([14, 18, 22, 27, 35]));
}

export function cardText(dice: Dice, name: string): { counterparty: string | null; description: string } {
  const shop = bankSpelling(dice, name).toUpperCase();
  const card = `Card payment ${digits(dice, 4)} ${digits(dice, 6)}`;
  return dice.pick([
    { counterparty: shop.slice(0, 22), description: card },
    { counterparty: `${shop.slice(0, 16)} ${digits(dice, 4)} BERLIN`, description: card },
    { counterparty: `${dice.pick(["SQ *", "SumUp  *", "ZTL*", "Zettle_*"])}${shop}`.slice(0, 22), description: card },
    { counterparty: `PAYPAL *${shop.replaceAll(" ", "")}`.slice(0, 22), description: card },
    { counterparty: "PayPal Europe S.a.r.l. et Cie S.C.A", description: `${digits(dice, 13)} Ihr Einkauf bei ${shop}` },
    { counterparty: null, description: `POS ${digits(dice, 4)} ${shop.slice(0, 20)}//HAMBURG/DE` },
  ]);
}

/** A number as a payer types it and a bank passes it on. Now and then two digits change places. */
function quoted(dice: Dice, number: string): string {
  const cut = dice.between(1, Math.max(1, number.length - 1));
  return dice.weighted([
    { weight: 64, text: number },
    { weight: 8, text: number.replace(/[-/]/g, "") },
    { weight: 7, text: number.replace(/[-/]/g, " ") },
    { weight: 6, text: `${number.slice(0, cut)} ${number.slice(cut)}` },
    { weight: 5, text: number.replace(/^\D+/, "") },
    { weight: 4, text: number.replace(/(?<!\d)0+(?=\d)/g, "") },
    { weight: 3, text: number.replace(/\d+$/, (last) => last.padStart(10, "0")) },
    { weight: 3, text: number.replace(/(\d)(\d)$/, "$2$1") },
  ]).text;
}

/** Dates, customer numbers and order numbers stand beside the invoice numbers, and look much like them. */
export function remittance(dice: Dice, numbers: string[], customerNumber: string, date: string): string {
  const [year, month, day] = date.split("-");
  const lead = dice.pick(["Invoice ", "Rechnung Nr. ", "RNr.", "Re ", ""]);
  const subject =
    numbers.length > 0
      ? lead + numbers.map((number) => quoted(dice, number)).join(dice.pick([", ", " ", " + ", "/"]))
      : dice.pick(["Payment", "Rechnung", "Thank you", `Services ${month}/${year}`, ""]);
  const noise = dice.pick([
    "",
    "",
    ` vom ${day}.${month}.${year}`,
    ` Kd ${customerNumber}`,
    ` Order ${digits(dice, dice.between(2, 6))}`,
    ` EREF+${digits(dice, 12)}`,
  ]);
  return (subject + noise).slice(0, 140);
}
