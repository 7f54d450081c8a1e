import { createCategory, editCategories } from "#shared/categories/commands.ts";
import { createEntity, createPartner, editEntities, editPartners } from "#shared/parties/commands.ts";
import { mergePartners } from "#shared/parties/merge.ts";
import { newId } from "#shared/values/id.ts";
import { category } from "#tests/support/examples.ts";
import { command, edit, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE, READERS } from "../people.ts";

const party = (name: string) => ({ id: newId(), name, aliases: [], taxIds: [] });

export const MASTER_DATA: Feature = {
  async furnish({ run, label }) {
    const [fuel, entity, partner] = [category(`Fuel ${label}`), party("Branch"), party("Mill")];
    await run("accountant", createCategory, fuel);
    await run("accountant", createEntity, entity);
    await run("accountant", createPartner, partner);
    const twin = party("The Mill");
    await run("accountant", createPartner, twin);
    return { category: fuel.id, entity: entity.id, partner: partner.id, twinPartner: twin.id };
  },
  permissions: { "masterData.view": FIRM_SIDE, "masterData.edit": ACCOUNTANTS },
  // Clients have no page for these, but an invoice shows their names.
  tables: { categories: READERS, entities: READERS, partners: READERS },
  commands: [
    command(createCategory, ACCOUNTANTS, category("Candles")),
    command(createEntity, ACCOUNTANTS, party("Second branch")),
    command(createPartner, ACCOUNTANTS, party("Dairy")),
    command(editCategories, ACCOUNTANTS, (ids) => edit(ids.category, "archived", false, true)),
    command(editEntities, ACCOUNTANTS, (ids) => edit(ids.entity, "archived", false, true)),
    command(editPartners, ACCOUNTANTS, (ids) => edit(ids.partner, "archived", false, true)),
    command(mergePartners, ACCOUNTANTS, (ids) => ({ id: ids.twinPartner, intoId: ids.partner }), {
      missingIsDone: true,
    }),
  ],
};
