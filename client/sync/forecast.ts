import { type Actor, execute } from "#shared/commands/execute.ts";
import { Draft } from "#shared/records/draft.ts";
import { type Change, keyOf, type RowSource } from "#shared/records/store.ts";
import type { Envelope } from "#shared/sync/protocol.ts";
import type { CommandId } from "#shared/values/id.ts";

interface Prediction {
  /** The keys of the rows that it asked for, and the names of the tables that it searched. */
  read: string[];
  changes: Change[];
}

async function predict(command: Envelope, rows: RowSource, actor: Actor): Promise<Prediction> {
  const read = new Set<string>();
  const watched: RowSource = {
    load(table, ids) {
      for (const id of ids) read.add(keyOf({ table: table.name, id }));
      return rows.load(table, ids);
    },
    search(table, lookup) {
      read.add(table.name);
      return rows.search(table, lookup);
    },
  };
  // A command that fails here is still sent: only the server's verdict counts.
  const { changes } = await execute(command, watched, actor, command.madeAt);
  return { read: [...read], changes };
}

/**
 * What each unsent command is expected to change. A command is deterministic, so it runs again only if something that
 * it read has changed. Without that, draining a long queue would take time in the square of its length.
 */
export class Forecast {
  #predictions = new Map<CommandId, Prediction>();
  #actor = "";

  /** For commands at the end of the queue, over rows that show all the others. */
  async extend(commands: readonly Envelope[], visible: RowSource, actor: Actor): Promise<Change[]> {
    if (JSON.stringify(actor) !== this.#actor) this.forget();
    const draft = new Draft(visible);
    for (const command of commands) {
      const prediction = await predict(command, draft, actor);
      if (this.#actor) this.#predictions.set(command.id, prediction);
      draft.apply(prediction.changes);
    }
    return draft.changes();
  }

  /** For the whole queue, over the server's rows. `news` is how those have changed since the last time. */
  async renew(
    unsent: readonly Envelope[],
    confirmed: RowSource,
    actor: Actor,
    news: readonly Change[],
  ): Promise<Change[]> {
    if (JSON.stringify(actor) !== this.#actor) this.forget();
    const earlier = this.#predictions;
    const changed = new Set<string>();
    const note = (changes: readonly Change[] = []): void => {
      for (const change of changes) changed.add(change.table).add(keyOf(change));
    };
    note(news);
    const staying = new Set(unsent.map(({ id }) => id));
    for (const [id, { changes }] of earlier) if (!staying.has(id)) note(changes);

    const predictions = new Map<CommandId, Prediction>();
    const draft = new Draft(confirmed);
    for (const command of unsent) {
      // The server too runs a command once, however often it is queued.
      if (predictions.has(command.id)) continue;
      let prediction = earlier.get(command.id);
      if (!prediction || prediction.read.some((key) => changed.has(key))) {
        note(prediction?.changes);
        prediction = await predict(command, draft, actor);
        note(prediction.changes);
      }
      predictions.set(command.id, prediction);
      draft.apply(prediction.changes);
    }
    [this.#predictions, this.#actor] = [predictions, JSON.stringify(actor)];
    return draft.changes();
  }

  /** For when rows have changed in a way that `renew` is not told of. */
  forget(): void {
    [this.#predictions, this.#actor] = [new Map(), ""];
  }
}
