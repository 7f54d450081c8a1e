import { deepStrictEqual } from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { HocuspocusProvider, HocuspocusProviderWebsocket, MessageType } from "@hocuspocus/provider";
import { createDecoder, readVarString, readVarUint, readVarUint8Array } from "lib0/decoding";
import { WebSocket } from "ws";
import { messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";
import type { Bench } from "../bench.ts";
import { parsedOnce } from "./parsed-once.ts";
import type { Books, Edit, Team } from "./team.ts";

const NAME = "books";

const decodeUpdate = parsedOnce(Y.decodeUpdate);

async function connect(bench: Bench, port: number) {
  const socket = new HocuspocusProviderWebsocket({ url: `ws://127.0.0.1:${port}`, WebSocketPolyfill: WebSocket });
  const provider = new HocuspocusProvider({ websocketProvider: socket, name: NAME });
  bench.atEnd(() => {
    provider.destroy();
    socket.destroy();
  });
  provider.attach();
  await new Promise((resolve) => provider.on("synced", resolve));
  return { provider, socket, categories: provider.document.getMap<string | null>("categories") };
}

/**
 * Hocuspocus with its defaults, and its own providers. Like our clients, they decode each update and do not apply
 * it: twenty copies of the document on one core would be slower than the server.
 */
export async function hocuspocusTeam(bench: Bench, size: number, { lines }: Books): Promise<Team> {
  const database = join(await bench.folder(), "hocuspocus.sqlite");
  const child = fork(new URL("hocuspocus-server.js", import.meta.url), [database], { execArgv: [] });
  bench.atEnd(() => child.kill("SIGKILL"));
  const [port] = await once(child, "message");

  const witness = await connect(bench, port);
  witness.provider.document.transact(() => {
    for (const { id, categoryId } of lines) witness.categories.set(id, categoryId);
  });
  while (witness.provider.hasUnsyncedChanges) await delay(10);
  witness.socket.destroy();

  const clients = await Promise.all(Array.from({ length: size }, () => connect(bench, port)));
  /** By the Yjs client that made them, and then by its clock. */
  const made = new Map<number, Edit[]>(clients.map(({ provider }) => [provider.document.clientID, []]));
  const team: Team = {
    pid: child.pid,
    size,
    onArrival() {},
    send(edits) {
      const { provider, categories } = clients[edits[0].author];
      for (const edit of edits) {
        made.get(provider.document.clientID).push(edit);
        categories.set(edit.lineId, edit.categoryId);
      }
    },
    async check(expected) {
      const { categories, socket } = await connect(bench, port);
      socket.destroy();
      deepStrictEqual(
        expected.map(({ id }) => ({ id, categoryId: categories.get(id) })),
        expected,
      );
    },
  };

  for (const [peer, { socket }] of clients.entries()) {
    const ws = socket.webSocket as WebSocket;
    const [providersOwn] = ws.listeners("message");
    ws.removeAllListeners("message").on("message", (bytes: ArrayBuffer, isBinary) => {
      socket.lastMessageReceived = Date.now();
      const message = createDecoder(new Uint8Array(bytes));
      const type = readVarString(message) === NAME && readVarUint(message);
      if (type === MessageType.SyncStatus) return;
      if (type !== MessageType.Sync || readVarUint(message) !== messageYjsUpdate)
        return providersOwn.call(ws, bytes, isBinary);
      for (const { id, content } of decodeUpdate(readVarUint8Array(message)).structs as Y.Item[]) {
        const edit = made.get(id.client)?.[id.clock];
        if (edit && edit.author !== peer && content?.getContent()[0] === edit.categoryId) team.onArrival(edit);
      }
    });
  }
  return team;
}
