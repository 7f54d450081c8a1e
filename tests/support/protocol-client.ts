import type { Command } from "#shared/commands/command.ts";
import type { Problem } from "#shared/commands/problem.ts";
import { withdrawDocument } from "#shared/documents/commands.ts";
import type { Row, Table } from "#shared/records/table.ts";
import {
  type Cursor,
  type DeviceMessage,
  type Envelope,
  type MessageOf,
  PROTOCOL_VERSION,
  type ServerMessage,
  SYNC_PATH,
  serverMessageSchema,
  type Verdict,
} from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import type { Firm, Person } from "./firm.ts";
import { type HttpClient, httpAs } from "./http-client.ts";
import { Socket } from "./socket.ts";

export function envelope<Input>({ name, version }: Command<Input>, input: Input): Envelope {
  return { id: newId(), name, version, input, madeAt: new Date().toISOString() };
}

const verdictsIn = (message?: ServerMessage): Verdict[] => (message && "verdicts" in message ? message.verdicts : []);

/** Speaks the sync protocol by hand, with no rules of its own. Every message must fit the wire schema. */
export class ProtocolClient extends Socket<ServerMessage> {
  readonly workspaceId: string;

  constructor(http: HttpClient, workspaceId: string) {
    super(http, SYNC_PATH, (bytes) => serverMessageSchema.parse(JSON.parse(bytes.toString())));
    this.workspaceId = workspaceId;
  }

  send(message: DeviceMessage): void {
    this.ws.send(JSON.stringify(message));
  }

  page(resume: MessageOf<"snapshot">["resume"] = null): Promise<MessageOf<"page">> {
    this.send({ type: "snapshot", workspaceId: this.workspaceId, resume });
    return this.next("page");
  }

  /** Reads a snapshot to its end. */
  async snapshot(resume: MessageOf<"snapshot">["resume"] = null): Promise<Cursor> {
    const { cursor, next } = await this.page(resume);
    return next ? this.snapshot({ cursor, position: next }) : cursor;
  }

  /** The messages until it has caught up, or has been told that it cannot. */
  follow(cursor: Cursor): Promise<ServerMessage[]> {
    this.send({ type: "follow", workspaceId: this.workspaceId, cursor });
    return this.until((message) => message.type === "stale" || (message.type === "changes" && message.caughtUp));
  }

  async push(...commands: Envelope[]): Promise<Verdict[]> {
    return verdictsIn((await this.#exchange(commands)).at(-1));
  }

  async run<Input>(command: Command<Input>, input: Input): Promise<Problem[]> {
    return (await this.push(envelope(command, input))).flatMap((verdict) => verdict.problems);
  }

  /**
   * What has arrived since it last listened. A verdict is sent only after all that was committed before it,
   * so asking for one shows that nothing else is on its way. A member may withdraw a document that is not
   * there, so the question leaves no refusal in the audit trail.
   */
  async news(): Promise<ServerMessage[]> {
    const messages = await this.#exchange([envelope(withdrawDocument, { id: newId() })]);
    const last = messages.at(-1);
    return last?.type === "changes" && last.changes.length > 0 ? messages : messages.slice(0, -1);
  }

  get cursor(): Cursor {
    const message = this.received.findLast((each) => "cursor" in each);
    if (!message) throw new Error("No cursor has arrived");
    return message.cursor;
  }

  /** A table as the messages so far leave it, ordered by id. */
  rows<Shape extends Row>(table: Table<Shape>): Shape[] {
    return replay(this.received, table);
  }

  #exchange(commands: Envelope[]): Promise<ServerMessage[]> {
    this.send({ type: "push", workspaceId: this.workspaceId, commands });
    return this.until((message) => verdictsIn(message).some(({ commandId }) => commandId === commands.at(-1)?.id));
  }
}

export function replay<Shape extends Row>(messages: readonly ServerMessage[], table: Table<Shape>): Shape[] {
  const changes = messages.flatMap((message) => ("changes" in message ? message.changes : []));
  const latest = new Map(changes.filter((change) => change.table === table.name).map(({ id, row }) => [id, row]));
  return [...latest.keys()].sort().flatMap((id) => (latest.get(id) as Shape | null) ?? []);
}

/** Connected and welcomed. */
export async function connect(firm: Firm, person: Person, workspaceId = firm.workspaceId): Promise<ProtocolClient> {
  const client = new ProtocolClient(httpAs(firm, person), workspaceId);
  await client.opened;
  client.send({ type: "hello", protocol: PROTOCOL_VERSION, userId: firm.people[person].id });
  await client.next("welcome");
  return client;
}

/** Up to date and following the log. */
export async function follow(firm: Firm, person: Person): Promise<ProtocolClient> {
  const client = await connect(firm, person);
  await client.follow(await client.snapshot());
  return client;
}
