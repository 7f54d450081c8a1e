import { categories } from "#shared/categories/tables.ts";
import type { CodeKind, Program } from "#shared/exports/codes.ts";
import { setExportCode } from "#shared/exports/commands.ts";
import { lines } from "#shared/invoices/tables.ts";
import { entities } from "#shared/parties/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Core } from "../../core.ts";
import type { Workspace } from "./open-workspace.ts";
import { sitDown } from "./sitting.ts";

type Code = readonly [Program, CodeKind, subject: string, value: string];

const DATEV_SETTINGS: readonly Code[] = [
  ["datev", "adviser", "", "1234567"],
  ["datev", "client", "", "10000"],
  ["datev", "yearStart", "", "1"],
  ["datev", "accountDigits", "", "4"],
  ["datev", "creditor", "", "70000"],
  ["datev", "debtor", "", "10000"],
];

const DATEV_TAX_KEYS: Record<string, { expense: string; income: string }> = {
  7: { expense: "8", income: "2" },
  19: { expense: "9", income: "3" },
};

function taxCodesFor(rate: string): Code[] {
  return (["expense", "income"] as const).flatMap((direction): Code[] => [
    ["xero", `${direction}Tax`, rate, Number(rate) ? `${rate}% VAT on ${direction}` : "No VAT"],
    ["quickbooks", `${direction}Tax`, rate, Number(rate) ? `${rate}% VAT` : "No VAT"],
    ["datev", `${direction}Tax`, rate, DATEV_TAX_KEYS[rate]?.[direction] ?? "0"],
  ]);
}

/** An accountant fills in all that the exports ask for. Accounts need nothing: the categories have their codes. */
export function setExportCodes(core: Core, { id: workspaceId, adminId: userId }: Workspace): Promise<void> {
  return sitDown(core, { workspaceId, userId, time: core.now().toISOString() }, async ({ work, send }) => {
    const store = new Draft(new SqlRows(work.db, workspaceId));
    const rates = new Set((await store.all(lines)).map(({ taxRate }) => taxRate ?? ""));
    const sold = (await store.all(categories)).filter(({ direction }) => direction === "income");
    const codes = [
      ...DATEV_SETTINGS,
      ...(await store.all(entities)).map(({ id }, index): Code => ["datev", "client", id, String(10_001 + index)]),
      ...[...rates].sort().flatMap(taxCodesFor),
      ...sold.map(({ id, name }): Code => ["quickbooks", "item", id, name]),
    ];
    await send(
      setExportCode,
      codes.map(([program, kind, subject, value]) => ({ program, kind, subject, saw: "", value })),
    );
  });
}
