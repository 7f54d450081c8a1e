import type { Account } from "#shared/access/account.ts";
import type { FirmId } from "#shared/values/id.ts";

export type Firm = Account["firms"][number];

export function firmSettingsPath(firmId: FirmId): string {
  return `/firms/${firmId}/settings`;
}
