import type { Migration } from "#shared/records/migrate.ts";
import { accountsAndLog } from "./001-accounts-and-log.ts";
import { membership } from "./002-membership.ts";
import { auditChain } from "./003-audit-chain.ts";
import { twoFactor } from "./004-two-factor.ts";

/** Append only. The tables that sync have their own series, in shared/records/migrations. */
export const SERVER_MIGRATIONS: Migration[] = [accountsAndLog, membership, auditChain, twoFactor];
