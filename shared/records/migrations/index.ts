import type { Migration } from "../migrate.ts";
import { booksAndBank } from "./001-books-and-bank.ts";
import { closingAndAudit } from "./002-closing-and-audit.ts";
import { documentsIn } from "./003-documents-in.ts";
import { bankWork } from "./004-bank-work.ts";
import { closing } from "./005-closing.ts";
import { reporting } from "./006-reports.ts";
import { exportTables } from "./007-exports.ts";
import { closedClearing } from "./008-closed-clearing.ts";

/** Run by the server and by every device. Append only. */
export const RECORD_MIGRATIONS: Migration[] = [
  booksAndBank,
  closingAndAudit,
  documentsIn,
  bankWork,
  closing,
  reporting,
  exportTables,
  closedClearing,
];
