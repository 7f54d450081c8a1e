import type { Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE } from "../people.ts";

export const NOTES: Feature = {
  permissions: { "notes.read": FIRM_SIDE, "notes.edit": ACCOUNTANTS },
  partitions: { notes: FIRM_SIDE },
  rooms: { notes: { enter: FIRM_SIDE, write: ACCOUNTANTS } },
};
