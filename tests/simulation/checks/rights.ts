import type { Role, Standing } from "#shared/access/roles.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";

// Written out rather than taken from the policy table, so that a mistake there is found.

export const NOBODY: readonly Standing[] = [];
export const ADMINS: readonly Standing[] = ["accountantAdmin"];
export const ACCOUNTANTS: readonly Standing[] = ["accountantAdmin", "accountant"];
export const MEMBERS: readonly Standing[] = [...ACCOUNTANTS, "clientOwner", "clientMember"];
export const FIRM_SIDE: readonly Standing[] = [...ACCOUNTANTS, "guest"];
const EVERYONE: readonly Standing[] = [...MEMBERS, "guest"];

const READERS: Record<keyof RecordTables, readonly Standing[]> = {
  members: EVERYONE,
  categories: EVERYONE,
  entities: EVERYONE,
  partners: EVERYONE,
  documents: EVERYONE,
  invoices: EVERYONE,
  lines: EVERYONE,
  preferences: EVERYONE,
  rates: EVERYONE,
  referenceRates: EVERYONE,
  categoryRules: EVERYONE,
  pastLines: EVERYONE,
  requests: EVERYONE,
  cashCategories: EVERYONE,
  deliveries: EVERYONE,
  bankRules: FIRM_SIDE,
  handedInFiles: FIRM_SIDE,
  allocations: FIRM_SIDE,
  vetoes: FIRM_SIDE,
  reports: EVERYONE,
  reportLines: EVERYONE,
  reportAssignments: EVERYONE,
  bankAccounts: FIRM_SIDE,
  statements: FIRM_SIDE,
  transactions: FIRM_SIDE,
  cashTotals: EVERYONE,
  periods: FIRM_SIDE,
  checklistItems: FIRM_SIDE,
  ticks: FIRM_SIDE,
  approvalSettings: FIRM_SIDE,
  approvals: FIRM_SIDE,
  exportCodes: FIRM_SIDE,
  pastExports: FIRM_SIDE,
  auditEntries: FIRM_SIDE,
};

export function isAmong(standing: Standing | null, allowed: readonly Standing[]): boolean {
  return standing !== null && allowed.includes(standing);
}

export function reads(standing: Standing | null, table: string): boolean {
  const readers: readonly Standing[] | undefined = READERS[table as keyof RecordTables];
  if (!readers) throw new Error(`Say who may read ${table} in tests/simulation/checks/rights.ts.`);
  return isAmong(standing, readers);
}

export interface Appointment {
  workspaceId: WorkspaceId;
  userId: UserId;
  role: Role | null;
}

/** Who stood where, and when, by the simulation's own account. */
export class Roster {
  readonly firmAdmins = new Set<UserId>();
  #history: (Appointment & { at: string })[] = [];

  record(appointment: Appointment, at: string): void {
    this.#history.push({ ...appointment, at });
  }

  forgetAfter(time: string): void {
    this.#history = this.#history.filter(({ at }) => at <= time);
  }

  standing(workspaceId: WorkspaceId, userId: UserId, time?: string): Standing | null {
    const last = this.#history.findLast(
      (each) => each.workspaceId === workspaceId && each.userId === userId && (!time || each.at <= time),
    );
    return last?.role ?? (this.firmAdmins.has(userId) ? "guest" : null);
  }
}
