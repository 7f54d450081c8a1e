import { strToU8, zipSync } from "fflate";
import type { WorkspaceId } from "#shared/values/id.ts";
import { titleOf } from "../sync/attention-items.ts";
import type { Outbox } from "../sync/outbox.ts";
import { workspaceName } from "./workspace-names.ts";

/** All of a user's unsent and refused work as a ZIP: in words, as data, and the files themselves. */
export async function unsentArchive(outbox: Outbox): Promise<Blob> {
  const facts = await outbox.facts();
  const { commands, files, notes, attention } = await outbox.contents();
  const entry = (workspaceId: WorkspaceId, title: string, lines: readonly string[]): string =>
    [`${workspaceName(facts, workspaceId)}: ${title}`, ...lines.map((line) => `    ${line}`)].join("\n");

  const words = [
    ...commands.map((command) => entry(command.workspaceId, titleOf(command), command.entered ?? [])),
    ...notes.map((note) => entry(note.workspaceId, `Write a note on ${note.subject}`, [note.text])),
    ...files.map((file) => entry(file.workspaceId, "Send a file", [`${file.name} (in the files folder)`])),
    ...attention.map((item) =>
      entry(item.workspaceId, item.title, [...item.entered, `Not applied: ${item.problem.reason}`]),
    ),
  ];
  const data = { commands, notes: notes.map(({ update: _, ...note }) => note), attention };
  const entries: Record<string, Uint8Array> = {
    "Unsent work.txt": strToU8(`${words.join("\n\n")}\n`),
    "unsent-work.json": strToU8(JSON.stringify(data, null, 2)),
  };
  for (const [index, { name, content }] of files.entries()) {
    entries[`files/${index + 1} ${name.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_")}`] = new Uint8Array(
      await content.arrayBuffer(),
    );
  }
  return new Blob([new Uint8Array(zipSync(entries, { level: 0 }))]);
}
