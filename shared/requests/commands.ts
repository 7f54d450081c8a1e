import { z } from "zod";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { documents } from "../documents/tables.ts";
import { type Id, idSchema, type UserId } from "../values/id.ts";
import { descriptionSchema } from "../values/text.ts";
import { type Request, requests } from "./tables.ts";

export function openRequest(id: Id, question: string, askedBy: UserId | null, askedAt: string): Request {
  const payment = { date: null, amount: null, currency: null, counterparty: null };
  return { id, question, ...payment, askedBy, askedAt, status: "open", documentId: null, reply: "" };
}

export const askForDocument = defineCommand({
  name: "request.ask",
  version: 1,
  permission: "invoices.edit",
  title: "Ask the client for a document",
  input: z.object({ id: idSchema, question: descriptionSchema.min(1, "must not be empty") }),
  async run({ store, userId, now }, { id, question }) {
    if (!(await store.get(requests, id))) store.put(requests, openRequest(id, question, userId, now));
  },
  describe: async (_, { question }) => [question],
});

export const answerRequest = defineCommand({
  name: "request.answer",
  version: 1,
  permission: "documents.upload",
  title: "Answer a request for a document",
  input: z.object({ id: idSchema, documentId: idSchema.nullable(), reply: descriptionSchema }),
  async run({ store }, { id, documentId, reply }) {
    const request = await mustGet(store, requests, id, "request");
    if (documentId) await mustGet(store, documents, documentId, "document");
    if (request.status !== "open") {
      // A document that turns up beats "there is none". A further one is simply an upload, but words would be lost.
      const turnsUp = documentId && !request.documentId && request.status === "answered";
      if (!turnsUp) {
        if ((!reply || reply === request.reply) && (documentId || !request.documentId)) return;
        throw new Refusal("This request has been dealt with meanwhile.");
      }
    }
    store.put(requests, { ...request, status: "answered", documentId, reply: reply || request.reply });
  },
  describe: async (_, { documentId, reply }) => [
    [documentId ? "With a document" : "There is none", reply].filter(Boolean).join(": "),
  ],
});

export const closeRequest = defineCommand({
  name: "request.close",
  version: 1,
  permission: "invoices.edit",
  title: "Close a request for a document",
  input: z.object({ id: idSchema }),
  async run({ store }, { id }) {
    const request = await mustGet(store, requests, id, "request");
    if (request.status !== "closed") store.put(requests, { ...request, status: "closed" });
  },
  describe: async (store, { id }) => [(await store.get(requests, id))?.question ?? "A removed request"],
});
