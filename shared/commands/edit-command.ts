import { z } from "zod";
import { type Currency, currencySchema } from "../money/amount.ts";
import type { ReadStore } from "../records/store.ts";
import { cellOf, type Editors, isSameValue, type Row, type Table } from "../records/table.ts";
import { type Id, idSchema } from "../values/id.ts";
import { type Command, type Context, mustGet, Refusal } from "./command.ts";
import { conflictWith } from "./conflict.ts";
import type { Problem } from "./problem.ts";
import { checkSameCurrency } from "./same-currency.ts";

export const MAX_EDITS = 2000;

export type EditableRow = Row & { readonly editors: Editors };

/** One field of one row, with the value that its author saw and, for an amount or a rate, the currency. */
export type Edit<Shape, Name extends keyof Shape> = {
  [Each in Name]: { id: Id; field: Each; saw: Shape[Each]; value: Shape[Each]; currency?: Currency };
}[Name];

export interface Field<Value, Shape = Row> {
  /** In lower case, as it stands inside a sentence. */
  label: string;
  schema: z.ZodType<Value>;
  show?(
    store: ReadStore,
    value: Value,
    row: Shape | undefined,
    currency: Currency | undefined,
  ): Promise<string> | string;
  /** For a value that means something else once the row has another currency. */
  currencyOf?(store: ReadStore, row: Shape): Promise<Currency | undefined> | Currency;
  /** Throws a `Refusal` if the row may not take this value. */
  check?(store: ReadStore, value: Value, id: Id): Promise<void>;
}

interface Definition<Shape extends EditableRow, Name extends keyof Shape>
  extends Pick<Command, "name" | "version" | "permission" | "title"> {
  table: Table<Shape>;
  noun: string;
  /** Names one row for a person. */
  subject(store: ReadStore, row: Shape): Promise<string> | string;
  fields: { [Each in Name]: Field<NoInfer<Shape>[Each], NoInfer<Shape>> };
  /** Writes the edited row, where more follows from an edit. If it throws a `Refusal`, none of its writes count. */
  save?(context: Context, before: Shape, after: Shape, field: string): Promise<void>;
}

interface AnyEdit {
  id: Id;
  field: string;
  saw: unknown;
  value: unknown;
  currency?: Currency;
}

async function show(
  store: ReadStore,
  field: Field<unknown>,
  value: unknown,
  row: Row | undefined,
  typedIn?: Currency,
): Promise<string> {
  const currency = typedIn ?? (row && (await field.currencyOf?.(store, row)));
  const shown = field.show ? await field.show(store, value, row, currency) : [value ?? []].flat().join(", ");
  return shown ? `“${shown}”` : "nothing";
}

/**
 * A command that sets fields, each edit with its own verdict. Different fields merge. If another person has
 * changed a field since its author saw it, theirs stands and the edit is a conflict. A person always beats the machine.
 */
export function defineEditCommand<Shape extends EditableRow, Name extends keyof Shape & string>(
  definition: Definition<Shape, Name>,
): Command<{ edits: Edit<Shape, Name>[] }> {
  const { table, noun, subject, fields, save, ...identity } = definition;
  const fieldOf = (edit: AnyEdit): Field<unknown> => fields[edit.field as Name];

  const variants = Object.entries<Field<unknown>>(fields).map(([name, { schema, currencyOf }]) => {
    const variant = z.object({ id: idSchema, field: z.literal(name), saw: schema, value: schema });
    return currencyOf ? variant.extend({ currency: currencySchema.optional() }) : variant;
  });
  type Variant = (typeof variants)[number];
  const editSchema = z.discriminatedUnion("field", variants as [Variant, ...Variant[]]);

  async function describe(store: ReadStore, edit: AnyEdit): Promise<string> {
    const row = await store.get(table, edit.id);
    const field = fieldOf(edit);
    const named = row ? await subject(store, row) : `A removed ${noun}`;
    return `${named}: ${field.label} set to ${await show(store, field, edit.value, row, edit.currency)}`;
  }

  function turnDown({ reject, report }: Context, { id }: AnyEdit, problem: Problem): void {
    reject(problem);
    report({ table: table.name, id, sentence: problem.entered ?? "", refusal: problem.reason });
  }

  async function apply(context: Context, edit: AnyEdit): Promise<void> {
    const { store, userId } = context;
    const row = await mustGet(store, table, edit.id, noun);
    const field = fieldOf(edit);
    checkSameCurrency(edit.currency, await field.currencyOf?.(store, row));
    const current = cellOf(row, edit.field);
    const editor = row.editors[edit.field];
    // Choosing the value that the machine chose still makes it a person's choice.
    if (editor && (userId === null || isSameValue(current, edit.value))) return;
    if (editor && editor !== userId && !isSameValue(current, edit.saw)) {
      const deed = `set the ${field.label} to ${await show(store, field, current, row)}`;
      const useMine = { edits: [{ ...edit, saw: current }] };
      return turnDown(
        context,
        edit,
        await conflictWith(store, editor, { deed, entered: await describe(store, edit), useMine }),
      );
    }
    await field.check?.(store, edit.value, row.id);
    const editors = userId === null ? row.editors : { ...row.editors, [edit.field]: userId };
    const sentence = `${await describe(store, edit)} (it was ${await show(store, field, current, row)})`;
    const edited = { ...row, [edit.field]: edit.value, editors };
    if (save) await store.atomically((part) => save({ ...context, store: part }, row, edited, edit.field));
    else store.put(table, edited);
    context.report({ table: table.name, id: row.id, sentence });
  }

  const preload = (store: ReadStore, edits: AnyEdit[]): Promise<unknown> =>
    store.getMany(
      table,
      edits.map((edit) => edit.id),
    );

  const command: Command<{ edits: AnyEdit[] }> = {
    ...identity,
    input: z.object({ edits: z.array(editSchema).min(1).max(MAX_EDITS) }),
    async run(context, { edits }) {
      await preload(context.store, edits);
      for (const edit of edits) {
        try {
          await apply(context, edit);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          turnDown(context, edit, {
            code: "refused",
            reason: error.message,
            entered: await describe(context.store, edit),
          });
        }
      }
    },
    async describe(store, { edits }) {
      await preload(store, edits);
      const entered: string[] = [];
      for (const edit of edits) entered.push(await describe(store, edit));
      return entered;
    },
  };
  return command as Command<{ edits: Edit<Shape, Name>[] }>;
}

/** The edit that sets one field of a row as the person now sees it. */
export function editOf<Shape extends Row, Name extends keyof Shape>(
  row: Shape,
  field: Name,
  value: Shape[Name],
): Edit<Shape, Name> {
  return { id: row.id, field, saw: row[field], value };
}
