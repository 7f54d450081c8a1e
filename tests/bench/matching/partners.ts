import type { Dice } from "#tests/simulation/dice.ts";

export interface Partner {
  id: string;
  name: string;
  /** As the bank knows it. It may be an owner's or a parent company's, which no invoice shows. */
  bankName: string;
  iban: string;
  printsIban: boolean;
  customerNumber: string;
  termDays: number;
  /** How many days after the due date it is usually paid. */
  lateness: number;
  /** The chance in percent that a payment quotes the invoice. */
  quoting: number;
  nextNumber: () => string;
}

type Words = [string, ...string[]];

const words = (text: string) => text.split(/\s+/) as Words;
const FAMILIES =
  words(`Müller Schmidt Schneider Fischer Weber Meyer Wagner Becker Hoffmann Schäfer Koch Bauer Richter Klein
  Wolf Schröder Neumann Braun Krüger Hartmann Lange Berg Bergmann Jansen Visser Bakker Dubois Lefèvre Moreau García Martínez
  Rossi Bianchi Kovács Szabó Nagy Novák Nielsen Smith Taylor O'Brien Walker Nordlicht Nordwind Alpen Atlas Delta Hansa Rhein`);
const TRADES = words(`Bau Baustoffe Logistik Consulting Design Elektro Elektrotechnik Druck Software Immobilien Catering
  Gebäudereinigung Media Trading Garten Transport Bürobedarf Engineering Studio Systems Foods Werkzeuge Energie Labs`);
const TOWNS = words("Berlin Hamburg Köln München Wien Utrecht Lyon Dublin Nord Süd International Europe");
const FORMS: Words = ["GmbH", "GmbH", "GmbH & Co. KG", "AG", "B.V.", "Ltd", "S.A.R.L.", "Kft.", "e.K.", "Inc.", ""];
const GIVEN = words("Anna Jan Peter Maria Lukas Sofia Tom Eva Marc Julia");

export function digits(dice: Dice, count: number): string {
  return Array.from(dice.bytes(count), (byte) => byte % 10).join("");
}

export function someIban(dice: Dice): string {
  return `DE${digits(dice, 20)}`;
}

export function somePerson(dice: Dice): string {
  return `${dice.pick(GIVEN)} ${dice.pick(FAMILIES)}`;
}

/** Many suppliers count from 1 in the same few styles, so their numbers collide with each other's. */
function numbering(dice: Dice): () => string {
  const pad = (value: number, width: number) => String(value).padStart(width, "0");
  const [start, step, write] = dice.pick<[number, number, (count: number) => string]>([
    [0, 1, String],
    [dice.between(100, 3000), 12, String],
    [0, 4, (count) => `2026-${pad(count, 3)}`],
    [0, 9, (count) => `${count}/2026`],
    [0, 15, (count) => `INV-${pad(count, 4)}`],
    [0, 30, (count) => `RE-2026-${pad(count, 4)}`],
    [dice.between(10_000, 90_000), 200, (count) => `R${count}`],
    [dice.between(10_000_000, 90_000_000), 9000, String],
  ]);
  let count = start;
  return () => {
    count += dice.between(1, step);
    return write(count);
  };
}

/** Family names and trades repeat, so partners resemble each other, above all once a bank has cut their names. */
export function partnerMaker(dice: Dice): () => Partner {
  const taken = new Set<string>();
  return () => {
    let name = `${dice.pick(FAMILIES)} ${dice.pick(TRADES)}`;
    while (taken.has(name)) name += ` ${dice.pick(TOWNS)}`;
    taken.add(name);
    const legalName = `${name} ${dice.pick(FORMS)}`.trim();
    return {
      id: `partner-${taken.size}`,
      name: legalName,
      bankName: dice.chance(8) ? somePerson(dice) : dice.chance(30) ? name : legalName,
      iban: someIban(dice),
      printsIban: dice.chance(75),
      customerNumber: digits(dice, dice.between(4, 8)),
      termDays: dice.pick([7, 14, 14, 30, 30, 60]),
      lateness: dice.pick([-5, -2, 0, 0, 0, 3, 8, 15, 35]),
      quoting: dice.pick([97, 97, 90, 90, 70, 10]),
      nextNumber: numbering(dice),
    };
  };
}
