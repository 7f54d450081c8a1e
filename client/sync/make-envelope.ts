import type { Command } from "#shared/commands/command.ts";
import { excessOf } from "#shared/commands/input-size.ts";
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
  const excess = excessOf(parsed.data);
  if (excess) throw new Error(excess);
  const envelope = {
    id: newId(),
    name: command.name,
    version: command.version,
    input: parsed.data,
    madeAt: now.toISOString(),
  };
  if (bytesOf(envelope) > MAX_COMMAND_BYTES)
    throw new Error(`One change can hold at most ${MAX_COMMAND_BYTES / 1024 / 1024} MB. Split it into smaller parts.`);
  return envelope;
}
