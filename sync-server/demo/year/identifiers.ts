import type { Company } from "../clients/client.ts";
import { type Dice, diceFor } from "./dice.ts";

type Shapes = Record<Company["country"], (dice: Dice) => string | null>;

const TAX_IDS = {
  DE: (dice) => `DE${dice.digits(9)}`,
  GB: (dice) => `GB${dice.digits(9)}`,
  NL: (dice) => `NL${dice.digits(9)}B01`,
  CH: (dice) => `CHE${dice.digits(9)}MWST`,
  US: (dice) => `${dice.digits(2)}-${dice.digits(7)}`,
} satisfies Shapes;

/** The bank codes are made up, so that no IBAN leads to somebody's account. */
const ACCOUNT_NUMBERS: Shapes = {
  DE: (dice) => `99999999${dice.digits(10)}`,
  GB: (dice) => `DEMO999999${dice.digits(8)}`,
  NL: (dice) => `DEMO${dice.digits(10)}`,
  CH: (dice) => `99999${dice.digits(12)}`,
  US: () => null,
};

export function taxIdOf({ name, country, taxId }: Company): string {
  return taxId ?? TAX_IDS[country](diceFor("tax id", name));
}

/** With the check digits of ISO 13616. Null in a country that has no IBANs. */
export function ibanOf({ name, country }: Company): string | null {
  const account = ACCOUNT_NUMBERS[country](diceFor("account", name));
  if (account === null) return null;
  const digits = [...`${account}${country}00`].map((character) => Number.parseInt(character, 36)).join("");
  return `${country}${String(98n - (BigInt(digits) % 97n)).padStart(2, "0")}${account}`;
}

/** Gives each seller's next invoice number: its initials and a running count. */
export function createNumbering(): (seller: Company) => string {
  const latest = new Map<string, number>();
  return ({ name }) => {
    const count = (latest.get(name) ?? diceFor("numbering", name).between([1000, 8000])) + 1;
    latest.set(name, count);
    return `${name.replace(/[^A-Z]/g, "").slice(0, 2)}-${count}`;
  };
}
