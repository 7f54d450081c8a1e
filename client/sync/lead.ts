import type { UserId } from "#shared/values/id.ts";
import type { Copy } from "../copy/copy-upkeep.ts";
import { FirstPageKeeper } from "../invoices/first-page/keeper.ts";
import { NotesSync } from "../notes/notes-sync.ts";
import { QueryDesk } from "../queries/query-desk.ts";
import { answerTabs } from "./answer-tabs.ts";
import { Connection } from "./connection.ts";
import { Engine } from "./engine.ts";
import { Forerunner } from "./forerunner.ts";
import { httpUpload } from "./http-upload.ts";
import { Outbox } from "./outbox.ts";
import { engineName, outboxName } from "./storage-names.ts";
import { type ChannelMessage, idsByTable } from "./tab-messages.ts";
import { Transfers } from "./transfers.ts";

/** Catches what no message announced: a tab that died between saving and saying so. */
const LOOK_AGAIN_MS = 5000;
const TIDY_EVERY_MS = 15_000;

/** The work of the leading tab's worker: it owns the copy and the sockets, and answers every tab. */
export async function lead(userId: UserId, opening: Promise<Copy>): Promise<void> {
  const channel = new BroadcastChannel(engineName(userId));
  const tell = (message: ChannelMessage): void => channel.postMessage(message);
  let connection: Connection | undefined;
  const isOnline = (): boolean => connection?.state === "online";

  const outbox = await Outbox.open(outboxName(userId), () => {
    tell({ type: "outboxChanged" });
    void transfers.sendDue();
  });
  const transfers = new Transfers({
    outbox,
    upload: httpUpload({ userId, fetch }),
    isOnline,
    onChange: (transfer) => tell({ type: "transfer", transfer }),
  });

  function connect(): void {
    connection ??= new Connection({
      connected: (send) => void speaker.connected(send),
      received: (message) => void speaker.received(message),
      disconnected: () => void speaker.disconnected(),
      stateChanged() {
        if (speaker !== forerunner) tellStatus();
        if (isOnline()) transfers.tryAgainNow();
      },
    });
  }

  // Until the copy is open, which on a first visit means a large download, files are sent without it.
  const forerunner = new Forerunner({ userId, outbox, connect, onAccepted: (ids) => transfers.release(ids) });
  let speaker: Forerunner | Engine = forerunner;
  channel.onmessage = ({ data: message }: MessageEvent<ChannelMessage>) => {
    if (message.type === "outboxChanged") void forerunner.outboxChanged();
    else if (message.type === "reconnect") connection?.reconnect();
    else if (message.type === "tabOpened") transfers.tellAll();
  };
  void forerunner.outboxChanged();

  const { db, ...upkeep } = await opening;
  const notes = new NotesSync({
    userId,
    outbox,
    isOnline,
    onUpdate: (workspaceId, update) => tell({ type: "notesChanged", workspaceId, update }),
    onReset: (workspaceId) => tell({ type: "notesReset", workspaceId }),
    onCaughtUp: tellStatus,
  });

  const desk = new QueryDesk(db);
  const firstPages = new FirstPageKeeper(userId, desk);
  let lastStatus = "";
  function tellStatus(): void {
    const status = {
      connection: connection?.state ?? "connecting",
      isCaughtUp: engine.isCaughtUp && notes.isCaughtUp,
      workspaces: engine.status,
    };
    const ready = Object.entries(status.workspaces).flatMap(([id, workspace]) => (workspace.ready ? id : []));
    desk.keepListings(ready);
    firstPages.keep(ready);
    if (JSON.stringify(status) !== lastStatus) tell({ type: "status", status });
    lastStatus = JSON.stringify(status);
  }

  const engine = await Engine.start({
    userId,
    outbox,
    db,
    upkeep,
    onRows(workspaceId, tables, rows) {
      desk.rowsChanged(workspaceId);
      firstPages.rowsChanged(workspaceId, tables);
      tell({ type: "rowsChanged", workspaceId, tables, ids: rows ? idsByTable(rows) : undefined });
    },
    onRestored: (restore) =>
      outbox.amendFacts((facts) => (facts.restore?.epoch === restore.epoch ? facts : { ...facts, restore })),
    onAccount: (account) => void notes.conformTo(account).then(lookAtOutbox),
    onNotes: (workspaceId, revision) => void notes.heardRevision(workspaceId, revision),
    onStep: tellStatus,
  });

  function lookAtOutbox(): void {
    void engine.outboxChanged();
    void notes.outboxChanged();
    void transfers.sendDue();
  }

  answerTabs(channel, async (question, withdrawn) => {
    if (question.type === "notes") return notes.stateOf(question.workspaceId);
    return question.type === "predicted" ? engine.outboxChanged() : desk.answer(question, withdrawn);
  });

  channel.onmessage = ({ data: message }: MessageEvent<ChannelMessage>) => {
    if (message.type === "outboxChanged") {
      desk.makeWay();
      lookAtOutbox();
    } else if (message.type === "reconnect") connection?.reconnect();
    else if (message.type === "tabOpened") {
      lastStatus = "";
      tellStatus();
      transfers.tellAll();
    }
  };

  forerunner.disconnected();
  speaker = engine;
  connection?.reconnect();
  connect();
  setInterval(lookAtOutbox, LOOK_AGAIN_MS);
  setInterval(() => desk.whenIdle(async () => engine.isAtRest && upkeep.tidyUp()), TIDY_EVERY_MS);
  tell({ type: "engineStarted" });
  tellStatus();
  lookAtOutbox();
}
