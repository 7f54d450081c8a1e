import { z } from "zod";
import { invoices } from "#shared/invoices/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { recordProposals } from "#shared/suggestions/commands.ts";
import { idSchema } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { type JobKind, type Runner, runJobs } from "../jobs/queue.ts";
import { transact } from "../sync/transact.ts";
import { proposalsIn } from "./answer.ts";
import { findDoubts } from "./doubts.ts";
import { type Model, type ModelSettings, modelFrom } from "./endpoint.ts";
import { INSTRUCTIONS, questionFor } from "./question.ts";

/** `text` is the words on the page. It lives in the queue alone, which no device receives, and goes with the job. */
const payloadSchema = z.object({ workspaceId: idSchema, invoiceId: idSchema, text: z.string() });
type Payload = z.infer<typeof payloadSchema>;

export const ASK_MODEL: JobKind<Payload> = { name: "ask-model", payload: payloadSchema, maxAttempts: 5 };

async function ask(core: Core, model: Model, { workspaceId, invoiceId, text }: Payload): Promise<void> {
  const found = await findDoubts(core.db, workspaceId, invoiceId);
  const doubts = found && { ...found, fields: text ? found.fields : [] };
  if (!doubts || doubts.fields.length + doubts.lines.length === 0) return;

  const proposals = proposalsIn(await model(INSTRUCTIONS, questionFor(doubts, text)), doubts);
  if (!proposals) return core.logger.warn("The language model's answer made no sense and was dropped");
  await transact(core, async (work) => {
    const invoice = await new Draft(new SqlRows(work.db, workspaceId)).get(invoices, invoiceId);
    // The amounts are in minor units of the currency that the invoice had when the model was asked.
    const { tax: _tax, total: _total, ...others } = proposals.header;
    const header = invoice?.currency === doubts.invoice.currency ? proposals.header : others;
    await work.record(workspaceId, recordProposals, { ...proposals, header });
  });
}

/** It runs without a model too, so that questions queued before the operator turned it off are discarded. */
export function runAssistant(core: Core, settings: ModelSettings): Runner {
  const stopping = new AbortController();
  const model = modelFrom(settings, stopping.signal);
  const runner = runJobs(core, ASK_MODEL, async (payload) => {
    if (model) await ask(core, model, payload);
  });
  return {
    drain: runner.drain,
    stop() {
      stopping.abort();
      return runner.stop();
    },
  };
}
