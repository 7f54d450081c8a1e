import { documents } from "#shared/documents/tables.ts";
import { answerRequest, askForDocument, closeRequest } from "#shared/requests/commands.ts";
import { requests } from "#shared/requests/tables.ts";
import { newId } from "#shared/values/id.ts";
import { ACCOUNTANTS, MEMBERS } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";

export const REQUESTS: Generator[] = [
  generator(askForDocument, {
    by: ACCOUNTANTS,
    weight: 2,
    make: async ({ word }) => ({ input: { id: newId(), question: word() } }),
    wishes: async (store, { id, question }) => [(await store.get(requests, id))?.question === question],
  }),
  generator(answerRequest, {
    by: MEMBERS,
    weight: 2,
    async make({ dice, pick, word }) {
      const request = await pick(requests, (row) => row.status !== "closed");
      const documentId = (dice.chance(70) && (await pick(documents))?.id) || null;
      return request && { input: { id: request.id, documentId, reply: dice.chance(50) ? word() : "" } };
    },
    async wishes(store, { id, reply }) {
      const request = await store.get(requests, id);
      return [request?.status !== "open" && (!reply || request?.reply === reply)];
    },
  }),
  generator(closeRequest, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ pick }) {
      const request = await pick(requests);
      return request && { input: { id: request.id } };
    },
    wishes: async (store, { id }) => [(await store.get(requests, id))?.status === "closed"],
  }),
];
