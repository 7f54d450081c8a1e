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

  const entries: Record<string, Uint8Array> = {};
  const fileWords: string[] = [];
  for (const [index, { workspaceId, name, content }] of files.entries()) {
    // A browser can lose a stored file's bytes. That must not keep the rest from being rescued.
    const bytes = await content.arrayBuffer().catch(() => null);
    if (bytes) entries[`files/${index + 1} ${name.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_")}`] = new Uint8Array(bytes);
    const where = bytes ? "in the files folder" : "missing: this browser can no longer read it";
    fileWords.push(entry(workspaceId, "Send a file", [`${name} (${where})`]));
  }

  const words = [
    ...commands.map((command) => entry(command.workspaceId, titleOf(command), command.entered ?? [])),
    ...notes.map((note) => entry(note.workspaceId, `Write a note on ${note.subject}`, [note.text])),
    ...fileWords,
    ...attention.map((item) =>
      entry(item.workspaceId, item.title, [...item.entered, `Not applied: ${item.problem.reason}`]),
    ),
  ];
  const data = { commands, notes: notes.map(({ update: _, ...note }) => note), attention };
  entries["Unsent work.txt"] = strToU8(`${words.join("\n\n")}\n`);
  entries["unsent-work.json"] = strToU8(JSON.stringify(data, null, 2));
  return new Blob([new Uint8Array(zipSync(entries, { level: 0 }))]);
}
