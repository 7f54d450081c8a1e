import type { Invoice } from "../invoices/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { compareText } from "../values/compare.ts";
import type { Id } from "../values/id.ts";
import { type CodeKey, type CodeKind, codeKindSchema, codeLabel, isValidCode, type Program } from "./codes.ts";
import type { Entry } from "./entries.ts";
import { hasForeignTax, type RatedLine } from "./line-tax.ts";
import { exportCodes } from "./tables.ts";

export interface NeededCode extends CodeKey {
  label: string;
  /** What has been set for this program, or else empty. */
  own: string;
  /** What the file would get: that, or the category's code, or the collective account. */
  value: string;
  isMissing: boolean;
}

interface Question {
  subject?: string;
  name?: string | undefined;
  otherwise?: string | null | undefined;
  /** It may stay empty, because what it falls back on is asked for too. */
  isOptional?: boolean;
  fits?: ((value: string) => boolean) | undefined;
}

function taxSubjectOf(invoice: Invoice, line: RatedLine): string {
  return hasForeignTax(invoice, line) ? `${line.rate}/${invoice.currency}` : line.rate;
}

/** Notes every code that a format asks for, so the list of what is missing cannot differ from what the file needs. */
export class CodeBook {
  readonly #program: Program;
  readonly #values: ReadonlyMap<string, string>;
  readonly #asked = new Map<string, NeededCode>();

  private constructor(program: Program, values: ReadonlyMap<string, string>) {
    this.#program = program;
    this.#values = values;
  }

  static async open(store: ReadStore, program: Program): Promise<CodeBook> {
    const own = (await store.all(exportCodes)).filter((code) => code.program === program);
    return new CodeBook(program, new Map(own.map(({ kind, subject, value }) => [`${kind} ${subject}`, value])));
  }

  /** Without making it a need. */
  peek(kind: CodeKind, subject: Id | ""): string {
    return this.#values.get(`${kind} ${subject}`) ?? "";
  }

  ask(kind: CodeKind, { subject = "", name, otherwise, isOptional, fits }: Question = {}): string {
    const key = { program: this.#program, kind, subject };
    const own = this.peek(kind, subject);
    const value = own || (otherwise ?? "");
    const isMissing = !isOptional && (!isValidCode(key, value) || fits?.(value) === false);
    this.#asked.set(`${kind} ${subject}`, { ...key, label: codeLabel(key, name), own, value, isMissing });
    return value;
  }

  accountOf({ category }: Entry["lines"][number], fits?: Question["fits"]): string {
    return this.ask("account", { subject: category?.id ?? "", name: category?.name, otherwise: category?.code, fits });
  }

  /** Whether the line's tax is part of its cost. */
  isUnreclaimable({ invoice }: Entry, line: RatedLine): boolean {
    return hasForeignTax(invoice, line) && this.ask("expenseTax", { subject: taxSubjectOf(invoice, line) }) === "0";
  }

  taxCodeOf({ invoice }: Entry, line: RatedLine): string {
    return this.ask(`${invoice.direction}Tax`, { subject: taxSubjectOf(invoice, line) });
  }

  needed(): NeededCode[] {
    const rank = ({ kind }: CodeKey): number => codeKindSchema.options.indexOf(kind);
    return [...this.#asked.values()].sort((a, b) => rank(a) - rank(b) || compareText(a.label, b.label));
  }
}
