import type { Links } from "#server/auth/links.ts";
import type { Work } from "#server/sync/transact.ts";
import type { Role } from "#shared/access/roles.ts";
import type { Endpoint } from "#shared/api/endpoint.ts";
import type { Command } from "#shared/commands/command.ts";
import type { Group, Who } from "./people.ts";

/**
 * One workspace's ids by name: `firmId`, `workspaceId`, the user in each role, `colleague`, and whatever the features
 * furnish. Each id that a row reads is also swapped for another workspace's and for a missing one, so an id that a
 * command makes up must not come from here.
 */
export type Ids = Record<string, string>;

export interface Furnisher {
  ids: Ids;
  /** Differs between workspaces. An id that is derived from a name or from content must include it. */
  label: string;
  work: Work;
  links: Links;
  /** Sends a command as the workspace's member in that role. */
  run<Input>(by: Role, command: Command<Input>, input: Input): Promise<void>;
  /** Stores the bytes of a row that stands for a file. */
  store(holder: string, id: string, content: string): Promise<void>;
}

export interface Asker {
  who: Who;
  /** Their own, or for anyone else that of the member whose place they try to take. */
  role: Role;
  sessionId: string;
  /** The first workspace's ids, never swapped: a link is a key, and opens whichever workspace it is for. */
  fixed: Ids;
  links: Links;
}

type Made<Value> = Value | ((ids: Ids, asker: Asker) => Value);

export interface RouteRow {
  endpoint: Pick<Endpoint, "method" | "path">;
  allow: Group;
  /** A parameter that is not given is the id of that name. */
  params?: Made<Record<string, string>>;
  body?: Made<object | string>;
  headers?: Made<Record<string, string>>;
  /** What those who are allowed get, if not 200. */
  status?: number;
  /** The others get 404, or 401 if signed out, unless this says otherwise. */
  refuse?: Partial<Record<Who | "others", number>>;
  /** For a field of the answer that is null for some: those who see it. */
  shows?: Record<string, Group>;
}

export interface CommandRow {
  command: Command;
  allow: Group;
  input: Made<object>;
  /** For a removal, which has nothing to refuse when its row is not there. */
  missingIsDone?: boolean;
  /** For what was done when the workspace was made or furnished, and is accepted again without effect. */
  alreadyDone?: boolean;
}

/** One feature's rows of the matrix. */
export interface Feature {
  /** Called once for each workspace. It must leave a row in each of the feature's tables. */
  furnish?(furnisher: Furnisher): Promise<Ids>;
  permissions?: Record<string, Group>;
  partitions?: Record<string, Group>;
  tables?: Record<string, Group>;
  rooms?: Record<string, { enter: Group; write?: Group }>;
  /** By holder. `id` names a furnished row, whose bytes are `content`. */
  files?: Record<string, { id: string; content: Made<string>; download: Group; upload: Group }>;
  routes?: RouteRow[];
  commands?: CommandRow[];
}

export function route(endpoint: RouteRow["endpoint"], allow: Group, rest: Partial<RouteRow> = {}): RouteRow {
  return { endpoint, allow, ...rest };
}

export function command(of: Command, allow: Group, input: Made<object>, rest: Partial<CommandRow> = {}): CommandRow {
  return { command: of, allow, input, ...rest };
}

/** The input of an edit command. */
export function edit(id: string, field: string, saw: unknown, value: unknown) {
  return { edits: [{ id, field, saw, value }] };
}

export function made<Value>(value: Made<Value>, ids: Ids, asker: Asker): Value {
  return value instanceof Function ? value(ids, asker) : value;
}
