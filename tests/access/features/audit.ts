import type { Feature } from "../feature.ts";
import { FIRM_SIDE } from "../people.ts";

export const AUDIT: Feature = {
  permissions: { "audit.read": FIRM_SIDE },
  partitions: { audit: FIRM_SIDE },
  tables: { auditEntries: FIRM_SIDE },
};
