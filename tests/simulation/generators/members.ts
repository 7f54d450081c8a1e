import { removeMember, setMember } from "#shared/members/commands.ts";
import { members } from "#shared/members/tables.ts";
import { NOBODY } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";

// These take effect when the simulation changes a role. From a device they must be refused.
export const MEMBERSHIP: Generator[] = [
  generator(setMember, {
    by: NOBODY,
    weight: 1,
    make: async ({ userId, word }) => ({
      input: { id: userId, name: word(), email: word(), role: "accountantAdmin" as const },
    }),
  }),
  generator(removeMember, {
    by: NOBODY,
    weight: 1,
    async make({ pick }) {
      const member = await pick(members);
      return member && { input: { id: member.id } };
    },
  }),
];
