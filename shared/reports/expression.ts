import { Refusal } from "../commands/command.ts";
import type { Decimal } from "../money/amount.ts";
import { parseDecimal } from "../money/decimal.ts";
import { fold } from "../values/fold.ts";
import type { Id } from "../values/id.ts";
import { count } from "../values/text.ts";
import type { ReportLine } from "./tables.ts";

export const MAX_EXPRESSION_CHARS = 2000;
export const MAX_NESTING = 20;

export type Operator = "+" | "-" | "*" | "/";
export type Expression =
  { constant: Decimal } | { lineId: Id } | { operator: Operator; left: Expression; right: Expression };

type Named = Pick<ReportLine, "id" | "name">;

/** Inside the brackets, `]]` stands for `]`. */
const REFERENCE = /\[((?:[^\]]|\]\])*)\]/g;
const TOKEN = new RegExp(`${REFERENCE.source}|[\\d.]+|\\p{L}+|\\S`, "gu");

function unexpected(token: string | undefined, wanted: string): Refusal {
  if (token === undefined) return new Refusal(`The expression ends where ${wanted} should follow.`);
  if (token === "[") return new Refusal("A “[” is never closed.");
  if (token === ",") return new Refusal("Write numbers with a point and no commas, like 1000.5.");
  if (/^\p{L}/u.test(token)) return new Refusal(`Put a line's name in square brackets, like [${token}].`);
  return new Refusal(`Expected ${wanted}, but found “${token}”.`);
}

/** Throws a `Refusal` that says what is wrong. */
export function parseExpression(text: string): Expression {
  if (text.length > MAX_EXPRESSION_CHARS)
    throw new Refusal(
      `The expression is too long: it can have ${count(MAX_EXPRESSION_CHARS, "character")}. Split it over two lines.`,
    );
  const tokens = [...(text.match(TOKEN) ?? [])].reverse();

  function chain(operators: readonly Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (;;) {
      const operator = operators.find((each) => each === tokens.at(-1));
      if (!operator) return left;
      tokens.pop();
      left = { operator, left, right: operand() };
    }
  }

  const sum = (depth: number): Expression => chain(["+", "-"], () => chain(["*", "/"], () => factor(depth)));

  function factor(depth: number): Expression {
    if (depth > MAX_NESTING) throw new Refusal(`The expression is nested more than ${MAX_NESTING} deep.`);
    const token = tokens.pop();
    if (token === "-" || token === "+") return { operator: token, left: { constant: "0" }, right: factor(depth + 1) };
    if (token === "(") {
      const inner = sum(depth + 1);
      const closing = tokens.pop();
      if (closing !== ")") throw unexpected(closing, "“)”");
      return inner;
    }
    if (token?.startsWith("[") && token !== "[") return { lineId: token.slice(1, -1) };
    const constant = parseDecimal(token ?? "");
    if (constant === null) throw unexpected(token, "a line or a number");
    return { constant };
  }

  const expression = sum(0);
  if (tokens.length > 0) throw unexpected(tokens.pop(), "one of + - * /");
  return expression;
}

export function referencesIn(expression: string | null): Id[] {
  return [...new Set([...(expression ?? "").matchAll(REFERENCE)].map(([, id = ""]) => id))];
}

export function mapReferences(expression: string, change: (reference: string) => string): string {
  return expression.replace(REFERENCE, (_, inside: string) => referenceTo(change(inside.replaceAll("]]", "]"))));
}

export const referenceTo = (name: string): string => `[${name.replaceAll("]", "]]")}]`;

/** As people read it, with the lines' present names. */
export function withNames(expression: string, lines: readonly Named[]): string {
  return mapReferences(expression, (id) => lines.find((line) => line.id === id)?.name ?? "a removed line");
}

/** As it is stored. Throws a `Refusal` if it is faulty, or if a name fits no line or several. */
export function withIds(typed: string, lines: readonly Named[]): string {
  parseExpression(typed.trim());
  return mapReferences(typed.trim(), (name) => {
    const exact = lines.filter((line) => line.name === name);
    const [line, rival] = exact.length > 0 ? exact : lines.filter((each) => fold(each.name) === fold(name));
    if (!line) throw new Refusal(`No line is called “${name}”.`);
    if (rival) throw new Refusal(`Two lines are called “${name}”. Rename one of them.`);
    return line.id;
  });
}
