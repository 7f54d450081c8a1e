import { readsExactly } from "#shared/access/policy.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { CLOSE, type Cursor, type ServerMessage, type Verdict } from "#shared/sync/protocol.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id, UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { standingsIn } from "../membership/standing.ts";
import { compiledOnce } from "../storage/compiled-once.ts";
import { type Encode, encoderOf, type News, newsAfter, noNewsAt } from "./news.ts";
import type { Peer, Text } from "./peer.ts";

/** A follower with more than this on its way is sent nothing more. It reads on from the log when it has drained. */
const MAX_BYTES_IN_FLIGHT = 1_000_000;

const selectEnds = compiledOnce((db, { id }: { id: WorkspaceId }) =>
  db.selectFrom("workspaces").select(["head", "notesRevision"]).where("id", "=", id),
);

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
  bytesInFlight: number;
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
    // By then the authors of a commit have handed in its verdicts, which can go in one message with its effects.
    await new Promise((resolve) => process.nextTick(resolve));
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
      bytesInFlight: 0,
    };
    this.#followers.add(follower);
    void this.wake();
    return {
      answer: (verdicts) =>
        new Promise((resolve) => {
          follower.verdicts.push(...verdicts);
          follower.backlog.chars += JSON.stringify(verdicts).length;
          if (follower.backlog.chars < MAX_BYTES_IN_FLIGHT) resolve();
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
    const ready = [...this.#followers].filter((follower) => follower.bytesInFlight < MAX_BYTES_IN_FLIGHT);
    // Counted before the head is read, so that these verdicts' effects lie at or before it.
    const answerable = new Map(ready.map((follower) => [follower, follower.verdicts.length]));
    const [ends] = await selectEnds(db, { id: this.#workspaceId });
    if (!ends) throw new Error("The workspace is gone.");
    const { head, notesRevision } = ends;

    for (const followers of groupBy(ready, ({ seq, cursor }) => `${seq} ${cursor.partitions}`).values()) {
      const [{ seq, cursor }] = followers;
      const news = seq < head ? await newsAfter(db, this.#workspaceId, seq, cursor.partitions) : noNewsAt(seq);
      const encode = encoderOf(news);
      // Read after the entries, so that nothing committed since a role was lost can be sent under that role.
      const standings = await standingsIn(db, this.#workspaceId);
      for (const follower of followers.filter((each) => this.#followers.has(each))) {
        if (!readsExactly(standings.get(follower.userId) ?? null, follower.cursor.partitions)) {
          follower.peer.close(CLOSE.accessChanged);
          continue;
        }
        follower.seq = news.hasMore ? news.seq : Math.max(news.seq, head);
        this.#sendNews(follower, news, encode, answerable.get(follower) ?? 0);
        this.#sendNotesRevision(follower, notesRevision);
      }
      // A long way behind, it reads one message a turn, and the other sockets are served in between.
      if (news.hasMore) setImmediate(this.wake);
    }
  }

  #sendNews(follower: Follower, news: News, encode: Encode, answerable: number): void {
    const { changes, mark } = news;
    const caughtUp = !news.hasMore;
    const verdicts = caughtUp ? follower.verdicts.splice(0, answerable) : [];
    if (follower.verdicts.length === 0) clearBacklog(follower);
    if (changes.length === 0 && verdicts.length === 0 && (follower.caughtUp || !caughtUp)) return;
    follower.caughtUp = caughtUp;
    follower.cursor = { ...follower.cursor, mark: mark ?? follower.cursor.mark };
    const { cursor } = follower;
    this.#send(follower, encode({ workspaceId: this.#workspaceId, cursor, verdicts, caughtUp }));
  }

  #sendNotesRevision(follower: Follower, revision: Id | null): void {
    if (!revision || revision === follower.notesRevision || !follower.cursor.partitions.includes("notes")) return;
    follower.notesRevision = revision;
    const message: ServerMessage = { type: "notes", workspaceId: this.#workspaceId, revision };
    this.#send(follower, JSON.stringify(message));
  }

  #send(follower: Follower, text: Text): void {
    follower.bytesInFlight += text.length;
    follower.peer.send(text, () => {
      const wasCongested = follower.bytesInFlight >= MAX_BYTES_IN_FLIGHT;
      follower.bytesInFlight -= text.length;
      if (wasCongested) setImmediate(this.wake);
    });
  }
}
