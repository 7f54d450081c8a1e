import { FIRM_ROLES, type FirmRole, ROLES, type Role, type Standing } from "./roles.ts";

export const PARTITIONS = ["books", "bank", "closing", "audit", "notes"] as const;
export type Partition = (typeof PARTITIONS)[number];

export const ACCOUNTANTS = ["accountantAdmin", "accountant"] as const;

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
  "reports.edit": ROLES,
  "books.export": ACCOUNTANTS,
  "closing.edit": ACCOUNTANTS,
  "closing.reopen": ["accountantAdmin"],
  "approvals.configure": ["accountantAdmin"],
  "approvals.decide": ["accountantAdmin"],
  "team.invite": ["accountantAdmin", "clientOwner"],
  /** Change roles, remove members, revoke anyone's invitation, and see the firm's team. */
  "team.manage": ["accountantAdmin"],

  /** The server's own work. */
  system: [],
} as const satisfies Record<`${Partition}.read`, unknown> & Record<string, readonly Standing[]>;

export type Permission = keyof typeof POLICY;
export const PERMISSIONS = Object.keys(POLICY) as Permission[];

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

/** Who may do what across a firm. It is independent of any workspace role. */
const FIRM_POLICY = {
  "firm.browse": ["admin", "member"],
  "firm.manage": ["admin"],
} as const satisfies Record<string, readonly FirmRole[]>;

export type FirmPermission = keyof typeof FIRM_POLICY;
export const FIRM_PERMISSIONS = Object.keys(FIRM_POLICY) as FirmPermission[];

export function mayInFirm(role: FirmRole | null | undefined, permission: FirmPermission): boolean {
  return FIRM_POLICY[permission].some((allowed) => allowed === role);
}

const INVITABLE: Partial<Record<Standing | FirmRole, readonly (Role | FirmRole)[]>> = {
  accountantAdmin: ROLES,
  clientOwner: ["clientMember"],
  admin: FIRM_ROLES,
};

/** The roles that someone may hand out, in the workspace or the firm where they hold `role`. */
export function invitableBy(role: Standing | FirmRole | null): readonly (Role | FirmRole)[] {
  return (role && INVITABLE[role]) ?? [];
}
