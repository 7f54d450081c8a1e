import { ROLES, type Standing } from "./roles.ts";

export const PARTITIONS = ["books", "bank", "closing", "audit", "notes"] as const;
export type Partition = (typeof PARTITIONS)[number];

const ACCOUNTANTS = ["accountantAdmin", "accountant"] as const;

/** Who may do or read what in a workspace. Whoever is not listed may not. */
const POLICY = {
  "books.read": [...ROLES, "guest"],
  "bank.read": [...ACCOUNTANTS, "guest"],
  "closing.read": [...ACCOUNTANTS, "guest"],
  "audit.read": [...ACCOUNTANTS, "guest"],
  "notes.read": [...ACCOUNTANTS, "guest"],

  "documents.upload": ROLES,
  "invoices.edit": ACCOUNTANTS,
  "masterData.view": [...ACCOUNTANTS, "guest"],
  "masterData.edit": ACCOUNTANTS,
  "bank.edit": ACCOUNTANTS,
  "notes.edit": ACCOUNTANTS,

  /** The server's own work. */
  system: [],
} as const satisfies Record<`${Partition}.read`, unknown> & Record<string, readonly Standing[]>;

export type Permission = keyof typeof POLICY;

export function may(standing: Standing | null, permission: Permission): boolean {
  const allowed: readonly Standing[] = POLICY[permission];
  return standing !== null && allowed.includes(standing);
}

export function mayRead(standing: Standing | null, partition: Partition): boolean {
  return may(standing, `${partition}.read`);
}

export function readablePartitions(standing: Standing | null): Partition[] {
  return PARTITIONS.filter((partition) => mayRead(standing, partition));
}

export function readsExactly(standing: Standing | null, partitions: readonly Partition[]): boolean {
  return PARTITIONS.every((partition) => mayRead(standing, partition) === partitions.includes(partition));
}
