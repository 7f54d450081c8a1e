import { deliveries } from "../bank/tables.ts";
import { defineCommand } from "../commands/command.ts";
import { FILE_HOLDERS, fileAddressSchema } from "./holders.ts";

export const confirmFile = defineCommand({
  name: "file.confirm",
  version: 1,
  permission: "system",
  unaudited: true,
  title: "Confirm that a file has arrived",
  input: fileAddressSchema,
  async run({ store }, { holder, id }) {
    const { table } = FILE_HOLDERS[holder];
    const row = await store.get(table, id);
    if (row && !row.fileArrived) store.put(table, { ...row, fileArrived: true });
    const delivery = holder === "handedInFiles" && (await store.get(deliveries, id));
    if (delivery && !delivery.arrived) store.put(deliveries, { ...delivery, arrived: true });
  },
});
