import type { Feature } from "../feature.ts";
import { MEMBERS } from "../people.ts";

export const REPORTS: Feature = { permissions: { "reports.edit": MEMBERS } };
