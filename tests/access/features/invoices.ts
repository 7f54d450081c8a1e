import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { addInvoice, addLine, splitLine } from "#shared/invoices/by-hand.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { invoiceIdFor, lineIdFor } from "#shared/invoices/tables.ts";
import { newId } from "#shared/values/id.ts";
import { invoiceReading, upload } from "#tests/support/examples.ts";
import { command, edit, type Feature } from "../feature.ts";
import { ACCOUNTANTS, READERS } from "../people.ts";

const SALT = { id: newId(), description: "Salt", quantity: null, net: 100, taxRate: null, tax: 0 };

export const INVOICES: Feature = {
  async furnish({ run, label }) {
    const file = upload(`invoice ${label}`);
    const documentId = documentIdFor(file.sha256);
    await run("clientMember", uploadDocument, file);
    await run("accountant", recordInvoice, { documentId, reading: invoiceReading() });
    return { invoice: invoiceIdFor(documentId), line: lineIdFor(invoiceIdFor(documentId), 0) };
  },
  permissions: { "books.read": READERS, "invoices.edit": ACCOUNTANTS, "books.export": ACCOUNTANTS },
  partitions: { books: READERS },
  tables: { invoices: READERS, lines: READERS },
  rooms: { "presence-books": { enter: READERS } },
  commands: [
    command(recordInvoice, ACCOUNTANTS, (ids) => ({ documentId: ids.clientOwnerUpload, reading: invoiceReading() })),
    command(editInvoices, ACCOUNTANTS, (ids) => edit(ids.invoice, "direction", "expense", "income")),
    command(editInvoices, ACCOUNTANTS, (ids) => edit(ids.invoice, "entityId", null, ids.entity)),
    command(editInvoices, ACCOUNTANTS, (ids) => edit(ids.invoice, "partnerId", null, ids.partner)),
    command(editLines, ACCOUNTANTS, (ids) => edit(ids.line, "categoryId", null, ids.category)),
    command(addInvoice, ACCOUNTANTS, ({ clientOwnerUpload: documentId }) => ({
      id: invoiceIdFor(documentId),
      documentId,
    })),
    command(addLine, ACCOUNTANTS, (ids) => ({ ...SALT, invoiceId: ids.invoice })),
    command(splitLine, ACCOUNTANTS, (ids) => ({ id: ids.line, newId: newId(), sawNet: 1000, net: 400 })),
  ],
};
