import { type Currency, type Decimal, decimalsOf } from "../money/amount.ts";
import { divideRounded, toFraction } from "../money/decimal.ts";
import type { Id } from "../values/id.ts";
import { type Expression, type Operator, parseExpression, referencesIn } from "./expression.ts";
import type { LineFormat, ReportLine } from "./tables.ts";

/** Exact, in whole units of the currency, with a positive denominator. Null is a blank. */
export type Value = { numerator: bigint; denominator: bigint } | null;

/** Lines that square each other would otherwise grow until the page hangs. */
const LARGEST_TERM = 10n ** 200n;

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

function fraction(numerator: bigint, denominator: bigint): Value {
  if (denominator === 0n) return null;
  let [divisor, rest] = [abs(denominator), abs(numerator)];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  const value = { numerator: numerator / divisor, denominator: denominator / divisor };
  return abs(value.numerator) > LARGEST_TERM || value.denominator > LARGEST_TERM ? null : value;
}

export function combine(left: Value, operator: Operator, right: Value): Value {
  if (!left || !right) return null;
  const [{ numerator: a, denominator: b }, { numerator: c, denominator: d }] = [left, right];
  switch (operator) {
    case "+":
      return fraction(a * d + c * b, b * d);
    case "-":
      return fraction(a * d - c * b, b * d);
    case "*":
      return fraction(a * c, b * d);
    case "/":
      return fraction(a * d, b * c);
  }
}

export function valueOfAmounts(amounts: readonly (number | bigint)[], currency: Currency): Value {
  const sum = amounts.reduce<bigint>((total, amount) => total + BigInt(amount), 0n);
  return fraction(sum, 10n ** BigInt(decimalsOf(currency)));
}

/** The only rounding, half away from zero. A percentage comes out in percent: a quarter is "25.0". */
export function rounded(value: Value, format: LineFormat, currency: Currency): Decimal | null {
  if (!value) return null;
  const decimals = { amount: decimalsOf(currency), percent: 1, number: 2 }[format];
  const scale = 10n ** BigInt(format === "percent" ? decimals + 2 : decimals);
  const units = divideRounded(value.numerator * scale, value.denominator);
  const digits = String(abs(units)).padStart(decimals + 1, "0");
  return `${units < 0n ? "-" : ""}${decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits}`;
}

/** Every line's value in one column. `sumOf` gives that of a line that sums categories. */
export function evaluateLines(
  lines: readonly Pick<ReportLine, "id" | "expression">[],
  sumOf: (lineId: Id) => Value,
): Map<Id, Value> {
  const values = new Map<Id, Value>();

  function evaluate(expression: Expression): Value {
    if ("constant" in expression) return toFraction(expression.constant);
    if ("lineId" in expression) return values.get(expression.lineId) ?? null;
    return combine(evaluate(expression.left), expression.operator, evaluate(expression.right));
  }

  // What a line uses is settled before its own expression is entered, so the two depths do not multiply.
  function settle(id: Id): void {
    const line = values.has(id) ? undefined : lines.find((each) => each.id === id);
    if (!line) return;
    values.set(id, null);
    for (const used of referencesIn(line.expression)) settle(used);
    values.set(id, line.expression === null ? sumOf(id) : evaluate(parseExpression(line.expression)));
  }

  for (const { id } of lines) settle(id);
  return values;
}
