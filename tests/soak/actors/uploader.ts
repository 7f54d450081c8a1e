import { randomBytes, randomInt } from "node:crypto";
import { readFileSync } from "node:fs";
import { httpUpload } from "#client/sync/http-upload.ts";
import { handInStatement } from "#shared/bank/hand-in.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { FILE_HOLDERS, filePath } from "#shared/files/holders.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { newId } from "#shared/values/id.ts";
import { fileFacts } from "#tests/support/examples.ts";
import type { Visit } from "../servers.ts";
import { Actor, type Outcome, stamped } from "./actor.ts";

const INVOICE = readFileSync(new URL("../../fixtures/ubl-invoice.xml", import.meta.url), "utf8");
const FILES_PER_INVOICE = 4;

function someInvoice() {
  const numbered = INVOICE.replace(/<cbc:ID>[^<]*/, `<cbc:ID>${newId()}`);
  const bytes = Buffer.from(`${numbered}<!-- ${randomBytes(randomInt(20_000, 100_000)).toString("hex")} -->`);
  const facts = fileFacts(bytes, "invoice.xml");
  const address = { holder: "documents", id: documentIdFor(facts.sha256) };
  return { bytes, facts, address, queue: [stamped(uploadDocument, { ...facts, comment: "" })] };
}

function someStatement() {
  const bytes = randomBytes(randomInt(50_000, 250_000));
  const facts = fileFacts(bytes, "statement.dat");
  const address = { holder: "handedInFiles", id: newId() };
  return { bytes, facts, address, queue: [stamped(handInStatement, { ...facts, id: address.id })] };
}

/** Sends files with the app's own resumable sender. Some are invoices, which a job on the server has to read. */
export class Uploader extends Actor {
  readonly kind = "files";
  /** Uploads that went on from the middle after a failure. */
  resumed = 0;
  readonly sent = [];
  #file = null;

  async work(visit: Visit) {
    const { userId, workspaceId } = visit.member;
    const channel = await visit.sync();
    const upload = httpUpload({
      userId,
      fetch: (path, request) =>
        fetch(visit.url + path, { ...request, headers: { ...request.headers, ...visit.http.headers } }),
    });
    while (this.#file || !this.isStopping) {
      this.#file ??= this.sent.length % FILES_PER_INVOICE === 0 ? someInvoice() : someStatement();
      const { bytes, facts, address, queue } = this.#file;
      if (queue.length > 0) await this.push(channel, queue);
      let start: number | undefined;
      const onProgress = (offset) => {
        if (start === undefined && offset > 0 && offset < bytes.length) this.resumed++;
        start ??= offset;
      };
      const answer = await this.inFlight(() =>
        upload({ workspaceId, address, content: new Blob([bytes]) }, onProgress),
      );
      if (answer) this.problems.push(`File ${address.id} was refused: ${answer.refused}`);
      this.acknowledged = this.sent.push({ ...facts, address });
      this.#file = null;
    }
  }

  async check({ books, visit }: Outcome) {
    const problems = [];
    const read = books.rows(invoices).map(({ documentId }) => documentId);
    for (const { address, sha256 } of this.sent) {
      const row = books.tables.get(FILE_HOLDERS[address.holder].table.name)?.get(address.id);
      const { status, bytes } = await visit.http.request("GET", filePath(visit.member.workspaceId, address));
      if (!row?.fileArrived || status !== 200) problems.push(`File ${address.id} is lost (${status})`);
      else if (fileFacts(bytes).sha256 !== sha256) problems.push(`File ${address.id} has changed`);
      const times = read.filter((id) => id === address.id).length;
      if (address.holder === "documents" && times !== 1) problems.push(`File ${address.id} became ${times} invoices`);
    }
    return problems;
  }
}
