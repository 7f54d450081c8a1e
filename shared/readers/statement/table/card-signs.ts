import type { Question } from "../inspection.ts";
import { mostly } from "./cells.ts";
import type { Grid } from "./grid.ts";
import { chainOf, holds } from "./running-balance.ts";
import type { Signed } from "./signs.ts";

const CARD = /\bcard|karte|\bcarte\b|kaart|tarjeta|kártya|merchant|\bamex\b/i;
const CARD_PAYMENT = /thank you|autopay|payment received|ihre zahlung|besten dank/i;

/** Whether the file may print money out as positive. It is turned round only if a repayment of the card shows it. */
export function doubtSigns(grid: Grid, accounts: readonly Signed[]): { flipSigns: boolean; question: Question | null } {
  const open = accounts.filter((account) => !account.isStated);
  const amounts = open.flatMap(({ steps }) => steps.map((step) => step.amount)).filter((amount) => amount !== 0);
  if (!mostly(amounts, (amount) => amount > 0)) return { flipSigns: false, question: null };
  const flipSigns = grid.rows.some(
    ({ cells }) => CARD_PAYMENT.test(cells.join(" ")) && cells.some((cell) => /^[-(]\p{Sc}?\d/u.test(cell)),
  );
  const isCard =
    flipSigns || CARD.test([...grid.titles.flatMap((row) => row.cells), ...(grid.headings ?? [])].join(" "));
  const isBorneOut = amounts.some((amount) => amount < 0) || open.some(({ steps }) => holds(chainOf(steps)));
  if (isBorneOut && !isCard) return { flipSigns, question: null };
  const text = flipSigns
    ? "This looks like a card statement that prints charges as positive, so the signs were turned round."
    : "The positive amounts were read as money in, but the file does not say so. Card statements print charges that way.";
  return { flipSigns, question: { about: "flipSigns", text } };
}
