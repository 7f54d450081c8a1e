import { z } from "zod";

export const ROLES = ["accountantAdmin", "accountant", "clientOwner", "clientMember"] as const;
export const roleSchema = z.enum(ROLES);
export type Role = (typeof ROLES)[number];

export const FIRM_ROLES = ["admin", "member"] as const;
export const firmRoleSchema = z.enum(FIRM_ROLES);
export type FirmRole = (typeof FIRM_ROLES)[number];

/** Where a person stands in a workspace. A guest is an admin of its firm who has not joined it. */
export type Standing = Role | "guest";

export const ROLE_NAMES: Record<Standing | FirmRole, string> = {
  accountantAdmin: "Accountant admin",
  accountant: "Accountant",
  clientOwner: "Client owner",
  clientMember: "Client member",
  guest: "Guest admin",
  admin: "Admin",
  member: "Member",
};
