import { addAuditEntry } from "#shared/audit/commands.ts";
import { newId } from "#shared/values/id.ts";
import { NOBODY } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";

// It takes effect when the simulation changes a role. From a device it must be refused.
export const AUDIT: Generator[] = [
  generator(addAuditEntry, {
    by: NOBODY,
    weight: 1,
    make: async ({ userId, word }) => ({ input: { id: newId(), userId, sentence: word() } }),
  }),
];
