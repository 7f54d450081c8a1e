import { recordExport, setExportCode } from "#shared/exports/commands.ts";
import { newId } from "#shared/values/id.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE } from "../people.ts";

const march = () =>
  ({ id: newId(), format: "hledger", first: "2026-03-01", last: "2026-03-31", entityId: null, invoices: [] }) as const;

export const EXPORTS: Feature = {
  async furnish({ run }) {
    await run("accountant", setExportCode, { program: "datev", kind: "adviser", subject: "", saw: "", value: "1001" });
    await run("accountant", recordExport, { ...march(), invoices: [] });
    return {};
  },
  tables: { exportCodes: FIRM_SIDE, pastExports: FIRM_SIDE },
  commands: [
    command(setExportCode, ACCOUNTANTS, ({ category }) => ({
      program: "xero",
      kind: "account",
      subject: category,
      saw: "",
      value: "449",
    })),
    command(recordExport, ACCOUNTANTS, march()),
  ],
};
