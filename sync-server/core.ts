import type { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { RoomName } from "#shared/notes/rooms.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Cluster } from "./cluster/cluster.ts";
import type { Database } from "./storage/schema.ts";

/** Hints that something was committed. They carry no data: whoever hears one reads the database. */
export interface Signals {
  workspaceChanged: [WorkspaceId];
  accessChanged: [UserId];
  sessionEnded: [sessionId: string];
  roomChanged: [WorkspaceId, RoomName];
  jobQueued: [];
}

export type Signal = { [Name in keyof Signals]: [Name, ...Signals[Name]] }[keyof Signals];

export function emit({ signals }: Pick<Core, "signals">, [name, ...subject]: Signal): void {
  (signals as EventEmitter).emit(name, ...subject);
}

/** What every part of the server is given. The clock and the disk are passed in, so that a failure replays from a seed. */
export interface Core {
  db: Database;
  cluster: Cluster;
  signals: EventEmitter<Signals>;
  now(): Date;
  logger: Logger;
}

export const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;

export function timeAfter(time: Date | string, ms: number): string {
  return new Date(new Date(time).getTime() + ms).toISOString();
}
