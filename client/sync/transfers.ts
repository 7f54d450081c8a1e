import { coalesce } from "#shared/sync/coalesce.ts";
import type { CommandId } from "#shared/values/id.ts";
import { Hindrance, sendFiles, type Upload } from "./file-sender.ts";
import type { Outbox } from "./outbox.ts";
import type { QueuedFile } from "./outbox-schema.ts";

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 60_000;

export interface Transfer extends Pick<QueuedFile, "commandId" | "workspaceId" | "address" | "name"> {
  /** 100 only once the server has checked and stored the file. */
  percent: number;
  isPaused: boolean;
  problem?: string;
}

interface Options {
  outbox: Outbox;
  upload: Upload;
  isOnline(): boolean;
  onChange(transfer: Transfer): void;
}

interface Unfinished {
  transfer: Transfer;
  /** The most bytes that the server has had. A file that is sent afresh makes no progress until it is past them. */
  furthest: number;
  vainTries: number;
  pause?: ReturnType<typeof setTimeout>;
}

/** Decides when each queued file is tried, and says how far it has got. A file that has to wait holds up no other. */
export class Transfers {
  readonly #options: Options;
  readonly #unfinished = new Map<CommandId, Unfinished>();
  readonly #released = new Set<CommandId>();

  constructor(options: Options) {
    this.#options = options;
  }

  readonly sendDue = coalesce(async () => {
    const { outbox, isOnline } = this.#options;
    if (!isOnline()) return;
    const isDue = ({ commandId, state }: QueuedFile): boolean =>
      (state === "ready" || (state === "held" && this.#released.has(commandId))) &&
      !this.#unfinished.get(commandId)?.pause &&
      isOnline();
    await sendFiles(outbox, this.#try, () => new Date(), isDue);
  });

  /** These commands have taken effect, though the outbox does not say so yet. */
  release(commandIds: readonly CommandId[]): void {
    for (const commandId of commandIds) this.#released.add(commandId);
    void this.sendDue();
  }

  tryAgainNow(): void {
    for (const unfinished of this.#unfinished.values()) this.#endPause(unfinished);
    void this.sendDue();
  }

  tellAll(): void {
    for (const { transfer } of this.#unfinished.values()) this.#options.onChange(transfer);
  }

  readonly #try: Upload = async (file) => {
    const { commandId, workspaceId, address, name, content } = file;
    const unfinished = this.#unfinished.get(commandId) ?? {
      transfer: { commandId, workspaceId, address, name, percent: 0, isPaused: true },
      furthest: 0,
      vainTries: 0,
    };
    this.#unfinished.set(commandId, unfinished);
    try {
      const answer = await this.#options.upload(file, (sentBytes) => {
        if (sentBytes > unfinished.furthest) Object.assign(unfinished, { furthest: sentBytes, vainTries: 0 });
        const percent = Math.floor((100 * sentBytes) / content.size);
        this.#show(unfinished, { percent, isPaused: false, problem: undefined });
      });
      this.#unfinished.delete(commandId);
      return answer;
    } catch (error) {
      this.#show(unfinished, { isPaused: true, problem: error instanceof Hindrance ? error.message : undefined });
      this.#pause(unfinished);
      throw error;
    }
  };

  #show(unfinished: Unfinished, news: Partial<Transfer>): void {
    const transfer = { ...unfinished.transfer, ...news };
    if (JSON.stringify(transfer) !== JSON.stringify(unfinished.transfer)) this.#options.onChange(transfer);
    unfinished.transfer = transfer;
  }

  #pause(unfinished: Unfinished): void {
    const tries = unfinished.vainTries++;
    const pauseMs = tries === 0 ? 0 : Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), LONGEST_PAUSE_MS);
    unfinished.pause = setTimeout(() => {
      this.#endPause(unfinished);
      void this.sendDue();
    }, pauseMs);
  }

  #endPause(unfinished: Unfinished): void {
    clearTimeout(unfinished.pause);
    unfinished.pause = undefined;
  }
}
