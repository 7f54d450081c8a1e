import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { filePath } from "#shared/files/holders.ts";
import { upload } from "./examples.ts";
import type { Firm, Person } from "./firm.ts";
import { httpAs } from "./http-client.ts";
import { connect } from "./protocol-client.ts";

/** Sends the command without the bytes. Returns the path that they go to. */
export async function announceDocument(firm: Firm, person: Person, content: string | Uint8Array, details = {}) {
  const file = { ...upload(content), ...details };
  const [problem] = await (await connect(firm, person)).run(uploadDocument, file);
  if (problem) throw new Error(problem.reason);
  return filePath(firm.workspaceId, { holder: "documents", id: documentIdFor(file.sha256) });
}

export async function sendDocument(firm: Firm, person: Person, content: string | Uint8Array, details = {}) {
  const path = await announceDocument(firm, person, content, details);
  const { status, json } = await httpAs(firm, person).request("PUT", path, content);
  if (status !== 200) throw new Error(json.error);
  return path;
}
