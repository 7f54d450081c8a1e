import { readsExactly } from "#shared/access/policy.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { CLOSE, type Cursor, type ServerMessage, type Verdict } from "#shared/sync/protocol.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id, UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { standingsIn } from "../membership/standing.ts";
import { type Entry, entriesAfter, visiblePart } from "./log-reader.ts";
import type { Peer } from "./peer.ts";
import { withholdRemoved } from "./withhold-removed.ts";

/** A follower with more than this on its way is sent nothing more. It reads on from the log when it has drained. */
const MAX_CHARS_IN_FLIGHT = 1_000_000;

interface Follower {
  userId: UserId;
  peer: Peer;
  cursor: Cursor;
  seq: number;
  caughtUp: boolean;
  notesRevision: Id | null;
  /** Held back until the effects of their commands have been sent. */
  verdicts: Verdict[];
  /** The size of the verdicts taken since none were held, and who waits for that to be so again. */
  backlog: { chars: number; cleared?: () => void };
  charsInFlight: number;
}

export interface Following {
  /** Resolves when more may be taken, so that a device that pushes without reading cannot fill the memory. */
  answer(verdicts: Verdict[]): Promise<void>;
  stop(): void;
}

function clearBacklog(follower: Follower): void {
  follower.backlog.cleared?.();
  follower.backlog = { chars: 0 };
}

/** Sends one workspace's log to the devices that follow it. It holds no rows, only where each follower stands. */
export class Feed {
  readonly #core: Core;
  readonly #workspaceId: WorkspaceId;
  readonly #followers = new Set<Follower>();
  readonly #onEmpty: () => void;

  readonly wake = coalesce(async () => {
    try {
      await this.#pump();
    } catch (error) {
      this.#core.logger.error({ err: error }, "The log could not be sent");
      for (const follower of this.#followers) follower.peer.close(CLOSE.serverFault);
    }
  });

  constructor(core: Core, workspaceId: WorkspaceId, onEmpty: () => void) {
    this.#core = core;
    this.#workspaceId = workspaceId;
    this.#onEmpty = onEmpty;
  }

  follow(start: Pick<Follower, "userId" | "peer" | "cursor" | "seq">): Following {
    const follower: Follower = {
      ...start,
      caughtUp: false,
      notesRevision: null,
      verdicts: [],
      backlog: { chars: 0 },
      charsInFlight: 0,
    };
    this.#followers.add(follower);
    void this.wake();
    return {
      answer: (verdicts) =>
        new Promise((resolve) => {
          follower.verdicts.push(...verdicts);
          follower.backlog.chars += JSON.stringify(verdicts).length;
          if (follower.backlog.chars < MAX_CHARS_IN_FLIGHT) resolve();
          else follower.backlog.cleared = resolve;
          void this.wake();
        }),
      stop: () => {
        clearBacklog(follower);
        if (this.#followers.delete(follower) && this.#followers.size === 0) this.#onEmpty();
      },
    };
  }

  async #pump(): Promise<void> {
    const { db } = this.#core;
    const ready = [...this.#followers].filter((follower) => follower.charsInFlight < MAX_CHARS_IN_FLIGHT);
    // Counted before the head is read, so that these verdicts' effects lie at or before it.
    const answerable = new Map(ready.map((follower) => [follower, follower.verdicts.length]));
    const { head, notesRevision } = await db
      .selectFrom("workspaces")
      .select(["head", "notesRevision"])
      .where("id", "=", this.#workspaceId)
      .executeTakeFirstOrThrow();

    for (const followers of groupBy(ready, ({ seq, cursor }) => `${seq} ${cursor.partitions}`).values()) {
      const [{ seq, cursor }] = followers;
      const { entries: logged, hasMore } = await entriesAfter(db, this.#workspaceId, seq, cursor.partitions);
      const entries = await withholdRemoved(db, this.#workspaceId, logged, cursor.partitions);
      // Read after the entries, so that nothing committed since a role was lost can be sent under that role.
      const standings = await standingsIn(db, this.#workspaceId);
      for (const follower of followers.filter((each) => this.#followers.has(each))) {
        if (!readsExactly(standings.get(follower.userId) ?? null, follower.cursor.partitions)) {
          follower.peer.close(CLOSE.accessChanged);
          continue;
        }
        follower.seq = Math.max(entries.at(-1)?.seq ?? seq, hasMore ? seq : head);
        this.#sendEntries(follower, entries, !hasMore, answerable.get(follower) ?? 0);
        this.#sendNotesRevision(follower, notesRevision);
        if (hasMore) void this.wake();
      }
    }
  }

  #sendEntries(follower: Follower, entries: readonly Entry[], caughtUp: boolean, answerable: number): void {
    const { changes, mark } = visiblePart(entries, follower.cursor.partitions);
    const verdicts = caughtUp ? follower.verdicts.splice(0, answerable) : [];
    if (follower.verdicts.length === 0) clearBacklog(follower);
    if (changes.length === 0 && verdicts.length === 0 && (follower.caughtUp || !caughtUp)) return;
    follower.caughtUp = caughtUp;
    follower.cursor = { ...follower.cursor, mark: mark ?? follower.cursor.mark };
    const { cursor } = follower;
    this.#send(follower, { type: "changes", workspaceId: this.#workspaceId, cursor, changes, verdicts, caughtUp });
  }

  #sendNotesRevision(follower: Follower, revision: Id | null): void {
    if (!revision || revision === follower.notesRevision || !follower.cursor.partitions.includes("notes")) return;
    follower.notesRevision = revision;
    this.#send(follower, { type: "notes", workspaceId: this.#workspaceId, revision });
  }

  #send(follower: Follower, message: ServerMessage): void {
    const text = JSON.stringify(message);
    follower.charsInFlight += text.length;
    follower.peer.send(text, () => {
      const wasCongested = follower.charsInFlight >= MAX_CHARS_IN_FLIGHT;
      follower.charsInFlight -= text.length;
      if (wasCongested) void this.wake();
    });
  }
}
