import type { Line } from "../invoices/tables.ts";
import { parseDecimal } from "../money/decimal.ts";
import type { ReadStore } from "../records/store.ts";
import { compareText } from "../values/compare.ts";
import type { Id } from "../values/id.ts";
import { type CodeKey, type CodeKind, codeKindSchema, codeLabel, isValidCode, type Program } from "./codes.ts";
import type { Entry } from "./entries.ts";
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

  taxCodeOf({ invoice }: Entry, { taxRate }: Line): string {
    return this.ask(`${invoice.direction}Tax`, { subject: parseDecimal(taxRate ?? "") ?? "" });
  }

  needed(): NeededCode[] {
    const rank = ({ kind }: CodeKey): number => codeKindSchema.options.indexOf(kind);
    return [...this.#asked.values()].sort((a, b) => rank(a) - rank(b) || compareText(a.label, b.label));
  }
}
