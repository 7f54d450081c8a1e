import { addAuditEntry } from "#shared/audit/commands.ts";
import { newId } from "#shared/values/id.ts";
import { command, type Feature } from "../feature.ts";
import { FIRM_SIDE, NOBODY } from "../people.ts";

export const AUDIT: Feature = {
  permissions: { "audit.read": FIRM_SIDE },
  partitions: { audit: FIRM_SIDE },
  tables: { auditEntries: FIRM_SIDE },
  commands: [command(addAuditEntry, NOBODY, { id: newId(), userId: null, sentence: "Nothing happened." })],
};
