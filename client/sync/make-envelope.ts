import type { Command } from "#shared/commands/command.ts";
import { type Envelope, MAX_COMMAND_BYTES } from "#shared/sync/protocol.ts";
import { explainInvalid } from "#shared/values/explain-invalid.ts";
import { newId } from "#shared/values/id.ts";

export function bytesOf(envelope: Envelope): number {
  return new TextEncoder().encode(JSON.stringify(envelope)).length;
}

/** Throws, in words for the author, on what the server could never accept. One oversized command would block the queue. */
export function makeEnvelope<Input>(command: Command<Input>, input: Input, now: Date): Envelope {
  const parsed = command.input.safeParse(input);
  if (!parsed.success) throw new Error(explainInvalid(parsed.error));
  const envelope = {
    id: newId(),
    name: command.name,
    version: command.version,
    input: parsed.data,
    madeAt: now.toISOString(),
  };
  if (bytesOf(envelope) > MAX_COMMAND_BYTES)
    throw new Error("This is too much for one change. Split it into smaller parts.");
  return envelope;
}
