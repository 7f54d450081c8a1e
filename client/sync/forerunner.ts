import { coalesce } from "#shared/sync/coalesce.ts";
import type { ServerMessage } from "#shared/sync/protocol.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { CommandId, UserId } from "#shared/values/id.ts";
import { Link } from "./link.ts";
import type { Outbox } from "./outbox.ts";

interface Options {
  userId: UserId;
  outbox: Outbox;
  /** Called when there is something to send. */
  connect(): void;
  onAccepted(commandIds: CommandId[]): void;
}

/**
 * Speaks for the device until its engine has started, so that a file need not wait for the copy. It pushes the queue
 * in order and settles nothing: the engine pushes the same commands again, and gets the same verdicts.
 */
export class Forerunner {
  readonly #options: Options;
  readonly #answered = new Set<CommandId>();
  #link: Link | null = null;

  constructor(options: Options) {
    this.#options = options;
  }

  connected(send: (text: string) => void): void {
    this.#link = new Link(send, this.#options.userId);
  }

  disconnected(): void {
    this.#link = null;
  }

  received(message: ServerMessage): Promise<void> {
    if (message.type === "welcome" && this.#link) this.#link.welcomed = true;
    if (message.type === "verdicts") {
      this.#link?.heard(message);
      for (const { commandId } of message.verdicts) this.#answered.add(commandId);
      const accepted = message.verdicts.filter(({ problems }) => problems.length === 0);
      this.#options.onAccepted(accepted.map(({ commandId }) => commandId));
    }
    return this.outboxChanged();
  }

  readonly outboxChanged = coalesce(async () => {
    const { outbox, connect } = this.#options;
    if (!(await outbox.files()).some(({ state }) => state !== "refused")) return;
    connect();
    const unanswered = (await outbox.commandsAfter(0)).filter(({ envelope }) => !this.#answered.has(envelope.id));
    if (!this.#link?.welcomed) return;
    for (const [workspaceId, queue] of groupBy(unanswered, (command) => command.workspaceId))
      this.#link.push(workspaceId, queue);
  });
}
