import { z } from "zod";
import type { InputOf } from "#shared/commands/command.ts";
import type { Amount, Currency } from "#shared/money/amount.ts";
import { decimalToAmount, parseDecimal } from "#shared/money/decimal.ts";
import type { recordProposals } from "#shared/suggestions/commands.ts";
import { dateSchema } from "#shared/values/date.ts";
import { fold } from "#shared/values/fold.ts";
import { nameSchema } from "#shared/values/text.ts";
import type { Doubts } from "./doubts.ts";

type Proposals = InputOf<typeof recordProposals>;

const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));

const wordSchema = z.union([z.string(), z.number()]).transform(String);
const answerSchema = z.object({
  fields: z.record(z.string(), z.unknown()).catch({}),
  lines: z.array(z.object({ line: z.int(), category: z.string() }).nullable().catch(null)).catch([]),
});

function exactAmount(text: string, currency: Currency): Amount | undefined {
  const decimal = parseDecimal(text);
  if (decimal === null || Math.abs(Number(decimal)) >= 1e10) return undefined;
  const { amount, exact } = decimalToAmount(decimal, currency);
  return exact ? amount : undefined;
}

/** Keeps each value that was asked for and is well-formed. Null if the answer is no object at all. */
export function proposalsIn(answer: unknown, { invoice, fields, lines, categories }: Doubts): Proposals | null {
  const said = answerSchema.safeParse(answer).data;
  if (!said) return null;

  const header = fields.flatMap((field) => {
    const text = wordSchema.safeParse(said.fields[field]).data ?? "";
    const value = {
      number: () => nameSchema.safeParse(text).data,
      issueDate: () => dateSchema.safeParse(text).data,
      dueDate: () => dateSchema.safeParse(text).data,
      currency: () => (CURRENCIES.has(text) ? text : undefined),
      tax: () => exactAmount(text, invoice.currency),
      total: () => exactAmount(text, invoice.currency),
    }[field]();
    return value === undefined || value === invoice[field] ? [] : [[field, value]];
  });

  return {
    invoiceId: invoice.id,
    header: Object.fromEntries(header),
    lines: lines.flatMap(({ id }, index) => {
      const name = said.lines.find((each) => each?.line === index + 1)?.category;
      const category = name && categories.find((each) => fold(each.name) === fold(name));
      return category ? [{ id, categoryId: category.id }] : [];
    }),
  };
}
