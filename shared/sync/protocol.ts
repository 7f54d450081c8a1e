import { z } from "zod";
import { accountSchema } from "../access/account.ts";
import { PARTITIONS } from "../access/policy.ts";
import { problemSchema } from "../commands/problem.ts";
import type { Row } from "../records/table.ts";
import { idSchema } from "../values/id.ts";

// docs/sync.md gives the rules that these messages follow.

export const PROTOCOL_VERSION = 1;
export const SYNC_PATH = "/sync";

export const MAX_COMMAND_BYTES = 24 * 1024 * 1024;
export const MAX_MESSAGE_BYTES = MAX_COMMAND_BYTES + 1024 * 1024;
export const MAX_COMMANDS_PER_PUSH = 500;

/** Why the server closed a socket. After any other code a device simply tries again. */
export const CLOSE = {
  restarting: 1012,
  /** Roles or workspaces have changed: connect again at once, and learn how. */
  accessChanged: 4205,
  malformed: 4400,
  signedOut: 4401,
  forbidden: 4403,
  /** No hello came in time. */
  silent: 4408,
  tooLarge: 4413,
  unknownProtocol: 4426,
  tooManySockets: 4429,
  serverFault: 4500,
  /** The server's disk is full, and the push was not stored. */
  noRoom: 4507,
} as const;

export type CloseCode = (typeof CLOSE)[keyof typeof CLOSE];

/**
 * How far a device has read a workspace's log. `mark` is the random name of the last entry that it was sent:
 * a running number would let a client count the entries that it may not see.
 */
const cursorSchema = z.object({
  epoch: idSchema,
  mark: idSchema.nullable(),
  partitions: z.array(z.enum(PARTITIONS)).max(PARTITIONS.length),
});

const positionSchema = z.object({ table: z.string().max(100), afterId: idSchema.or(z.literal("")) });

const envelopeSchema = z.object({
  id: idSchema,
  name: z.string().regex(/^[\w.]{1,100}$/),
  version: z.int32(),
  input: z.unknown(),
  /** By the device's clock. It is kept for the record and decides nothing. */
  madeAt: z.string().regex(/^[\w:.+-]{1,40}$/),
});

const rowSchema: z.ZodType<Row> = z.looseObject({ id: idSchema });
const changeSchema = z.object({ table: z.string(), id: idSchema, row: rowSchema.nullable() });

/** Rows of one table, as PostgreSQL's COPY reads them. */
const csvRowsSchema = z.object({ table: z.string(), columns: z.array(z.string()), rows: z.int(), text: z.string() });

/** No problems means that all of the command took effect. */
const verdictSchema = z.object({ commandId: idSchema, problems: z.array(problemSchema) });

const inWorkspace = { workspaceId: idSchema };

export const deviceMessageSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("hello"), protocol: z.int(), userId: idSchema }),
  z.object({ type: z.literal("ping") }),
  z.object({
    type: z.literal("snapshot"),
    ...inWorkspace,
    resume: z.object({ cursor: cursorSchema, position: positionSchema }).nullable(),
    /** How many migrations of the records the device has. A server with the same number answers in `csv`. */
    csvFormat: z.int().optional(),
  }),
  z.object({ type: z.literal("follow"), ...inWorkspace, cursor: cursorSchema }),
  z.object({ type: z.literal("push"), ...inWorkspace, commands: z.array(envelopeSchema).max(MAX_COMMANDS_PER_PUSH) }),
]);

export const serverMessageSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("welcome"), account: accountSchema }),
  z.object({ type: z.literal("pong") }),
  z.object({
    type: z.literal("page"),
    ...inWorkspace,
    cursor: cursorSchema,
    /** Only on a snapshot's first page, which replaces all that the device holds. */
    totalRows: z.int().nullable(),
    /** Likewise, if the server has ever been restored: when that backup was made. */
    restoredTo: z.iso.datetime().optional(),
    changes: z.array(changeSchema),
    csv: z.array(csvRowsSchema).optional(),
    next: positionSchema.nullable(),
  }),
  z.object({
    type: z.literal("changes"),
    ...inWorkspace,
    cursor: cursorSchema,
    changes: z.array(changeSchema),
    verdicts: z.array(verdictSchema),
    caughtUp: z.boolean(),
  }),
  z.object({ type: z.literal("verdicts"), ...inWorkspace, verdicts: z.array(verdictSchema) }),
  z.object({ type: z.literal("stale"), ...inWorkspace }),
  z.object({ type: z.literal("notes"), ...inWorkspace, revision: idSchema }),
]);

export type Cursor = z.infer<typeof cursorSchema>;
export type Position = z.infer<typeof positionSchema>;
export type CsvRows = z.infer<typeof csvRowsSchema>;
export type Envelope = z.infer<typeof envelopeSchema>;
export type Verdict = z.infer<typeof verdictSchema>;
export type DeviceMessage = z.infer<typeof deviceMessageSchema>;
export type ServerMessage = z.infer<typeof serverMessageSchema>;
export type MessageOf<Type extends (DeviceMessage | ServerMessage)["type"]> = Extract<
  DeviceMessage | ServerMessage,
  { type: Type }
>;

/** Null for anything but a well-formed message. */
export function decodeMessage<Message>(schema: z.ZodType<Message>, text: string): Message | null {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}
