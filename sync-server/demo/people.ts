import type { Role } from "#shared/access/roles.ts";

/** Whom the demo's four buttons sign in. Each holds that role in the first workspace. All are made up. */
export const DEMO_PEOPLE: Record<Role, { name: string; email: string }> = {
  accountantAdmin: { name: "Miriam Okafor", email: "miriam@ashgrove.example" },
  accountant: { name: "Jonas Weber", email: "jonas@ashgrove.example" },
  clientOwner: { name: "Clara Lindner", email: "clara@lindenhof.example" },
  clientMember: { name: "Theo Brandt", email: "theo@lindenhof.example" },
};
