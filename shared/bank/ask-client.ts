import { z } from "zod";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { openRequest } from "../requests/commands.ts";
import { requests } from "../requests/tables.ts";
import { idSchema } from "../values/id.ts";
import { descriptionSchema } from "../values/text.ts";
import { transactions } from "./tables.ts";
import { transactionTitle } from "./title.ts";

/** The one road from `bank` to `books`: date, amount and counterparty cross, and nothing else. */
export const askAboutTransaction = defineCommand({
  name: "request.askAbout",
  version: 1,
  permission: "bank.edit",
  title: "Ask the client for a payment's receipt",
  input: z.object({ id: idSchema, transactionId: idSchema, question: descriptionSchema.min(1, "must not be empty") }),
  async run({ store, userId, now }, { id, transactionId, question }) {
    const transaction = await mustGet(store, transactions, transactionId, "transaction");
    if (await store.get(requests, id)) return;
    // A transaction remembers one request, so the answer to an earlier one would no longer find it.
    if ((await store.get(requests, transaction.requestId))?.status === "open")
      throw new Refusal("The client has been asked about this payment already, and has yet to answer.");
    const { date, amount, currency, counterparty, editors } = transaction;
    store.put(requests, { ...openRequest(id, question, userId, now), date, amount, currency, counterparty });
    store.put(transactions, {
      ...transaction,
      requestId: id,
      editors: userId ? { ...editors, requestId: userId } : editors,
    });
  },
  async describe(store, { transactionId, question }) {
    const transaction = await store.get(transactions, transactionId);
    return [transaction ? `${transactionTitle(transaction)}: ${question}` : question];
  },
});
