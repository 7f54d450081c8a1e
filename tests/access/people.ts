// The matrix is written out from the rules in docs/access.md, and never taken from the policy table.

/**
 * Its columns. The accountant admin and the accountant are plain members of the firm, so that a right that comes from
 * the firm is never mistaken for one that comes from the workspace.
 */
export const ANYONE = [
  "accountantAdmin",
  "accountant",
  "clientOwner",
  "clientMember",
  /** An admin of the firm who has not joined. */
  "guest",
  /** A plain member of the firm who has not joined. */
  "colleague",
  /** Another firm's admin. */
  "outsider",
  /** Once an admin of the firm and of the workspace, and still signed in. */
  "removed",
  "signedOut",
] as const;

export type Who = (typeof ANYONE)[number];
export type Group = readonly Who[];

export const NOBODY: Group = [];
export const LEAD: Group = ["accountantAdmin"];
export const ACCOUNTANTS: Group = ["accountantAdmin", "accountant"];
export const MEMBERS: Group = [...ACCOUNTANTS, "clientOwner", "clientMember"];
export const FIRM_SIDE: Group = [...ACCOUNTANTS, "guest"];
export const READERS: Group = [...MEMBERS, "guest"];
export const FIRM_ADMINS: Group = ["guest"];
export const FIRM_TEAM: Group = [...ACCOUNTANTS, "guest", "colleague"];
export const SIGNED_IN: Group = [...READERS, "colleague", "outsider", "removed"];
