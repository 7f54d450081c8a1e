import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { invoiceIdFor } from "#shared/invoices/tables.ts";
import { dismissPairs, makeMatch, matchAutomatically, undoMatch } from "#shared/matching/commands.ts";
import { matchIdFor } from "#shared/matching/tables.ts";
import { invoiceReading, upload } from "#tests/support/examples.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE } from "../people.ts";

const paying = (transactionId: string, invoiceId: string, paid: number) => ({
  transactionId,
  parts: [{ invoiceId, paid, settled: paid, writeOff: null }],
  reasons: [],
});

export const MATCHING: Feature = {
  // An invoice of its own, since a paid one refuses the edits that other rows make.
  async furnish({ run, ids, label }) {
    const file = upload(`paid invoice ${label}`);
    const documentId = documentIdFor(file.sha256);
    await run("clientMember", uploadDocument, file);
    await run("accountant", recordInvoice, { documentId, reading: invoiceReading({ number: "R-2" }) });
    const match = paying(ids.instalment, invoiceIdFor(documentId), -100);
    await run("accountant", makeMatch, match);
    await run("accountant", dismissPairs, { transactionId: ids.arrival, invoiceIds: [ids.invoice], dismissed: true });
    return { match: matchIdFor(match.transactionId, match.parts) };
  },
  tables: { allocations: FIRM_SIDE, vetoes: FIRM_SIDE },
  commands: [
    command(makeMatch, ACCOUNTANTS, (ids) => paying(ids.transaction, ids.invoice, -450)),
    command(matchAutomatically, ACCOUNTANTS, (ids) => ({ matches: [paying(ids.transaction, ids.invoice, -450)] }), {
      missingIsDone: true,
    }),
    command(undoMatch, ACCOUNTANTS, (ids) => ({ matchId: ids.match }), { missingIsDone: true }),
    command(dismissPairs, ACCOUNTANTS, (ids) => ({
      transactionId: ids.transaction,
      invoiceIds: [ids.invoice],
      dismissed: true,
    })),
  ],
};
