import { importHistory, recordProposals, setCategoryRule } from "#shared/suggestions/commands.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, NOBODY, READERS } from "../people.ts";

const history = (partner: string) => ({
  lines: [{ date: null, partner, description: "", amount: 1, category: "Rent" }],
});

export const SUGGESTIONS: Feature = {
  async furnish({ run, ids }) {
    await run("accountant", setCategoryRule, { partnerId: null, words: "diesel", categoryId: ids.category, saw: null });
    await run("accountant", importHistory, history("Landlord"));
    return {};
  },
  tables: { categoryRules: READERS, pastLines: READERS },
  commands: [
    command(setCategoryRule, ACCOUNTANTS, (ids) => ({
      partnerId: ids.partner,
      words: "",
      categoryId: ids.category,
      saw: null,
    })),
    command(importHistory, ACCOUNTANTS, history("Garage")),
    command(recordProposals, NOBODY, (ids) => ({ invoiceId: ids.invoice, header: { total: 1 }, lines: [] })),
  ],
};
