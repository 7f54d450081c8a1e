import type { Feature } from "../feature.ts";
import { ACCOUNTS } from "./accounts.ts";
import { APPROVALS } from "./approvals.ts";
import { AUDIT } from "./audit.ts";
import { BANK } from "./bank.ts";
import { CLOSING } from "./closing.ts";
import { DOCUMENTS } from "./documents.ts";
import { EXPORTS } from "./exports.ts";
import { FIRMS } from "./firms.ts";
import { INVITATIONS } from "./invitations.ts";
import { INVOICES } from "./invoices.ts";
import { MASTER_DATA } from "./master-data.ts";
import { MATCHING } from "./matching.ts";
import { NOTES } from "./notes.ts";
import { RATES } from "./rates.ts";
import { REPORTS } from "./reports.ts";
import { REQUESTS } from "./requests.ts";
import { SUGGESTIONS } from "./suggestions.ts";
import { TEAM } from "./team.ts";

/** Furnished in this order, so a feature may use the ids of those before it. */
export const FEATURES: Feature[] = [
  ACCOUNTS,
  FIRMS,
  TEAM,
  INVITATIONS,
  MASTER_DATA,
  CLOSING,
  DOCUMENTS,
  INVOICES,
  RATES,
  SUGGESTIONS,
  REQUESTS,
  BANK,
  MATCHING,
  NOTES,
  APPROVALS,
  REPORTS,
  EXPORTS,
  AUDIT,
];
