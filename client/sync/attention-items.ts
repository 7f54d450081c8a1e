import type { Problem } from "#shared/commands/problem.ts";
import { commandNamed } from "#shared/commands/registry.ts";
import { newId } from "#shared/values/id.ts";
import type { AttentionItem, QueuedCommand, QueuedFile, QueuedNote } from "./outbox-schema.ts";

export function titleOf({ envelope }: QueuedCommand): string {
  return commandNamed(envelope.name, envelope.version)?.title ?? "A change";
}

export function itemsForCommand(queued: QueuedCommand, problems: readonly Problem[]): AttentionItem[] {
  const { id, name, version, input, madeAt } = queued.envelope;
  return problems.map((problem, index) => ({
    id: `${id}/${index}`,
    workspaceId: queued.workspaceId,
    title: titleOf(queued),
    madeAt,
    problem,
    ...(problem.entered === undefined
      ? { entered: queued.entered ?? [], command: { name, version, input }, fileOf: id }
      : { entered: [problem.entered], command: { name, version } }),
  }));
}

export function itemForFile(
  { commandId, workspaceId, name }: QueuedFile,
  reason: string,
  madeAt: string,
): AttentionItem {
  const problem: Problem = { code: "refused", reason };
  return { id: newId(), workspaceId, title: "Send a file", madeAt, problem, entered: [name], fileOf: commandId };
}

export function itemForNote(
  { workspaceId, subject, text }: QueuedNote,
  problem: Problem,
  madeAt: string,
): AttentionItem {
  return { id: newId(), workspaceId, title: `Write a note on ${subject}`, madeAt, problem, entered: [text] };
}
