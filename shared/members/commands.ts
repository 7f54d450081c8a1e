import { z } from "zod";
import { roleSchema } from "../access/roles.ts";
import { defineCommand } from "../commands/command.ts";
import { idSchema } from "../values/id.ts";
import { nameSchema } from "../values/text.ts";
import { members } from "./tables.ts";

// Membership changes online only. The server judges the request, then records its result with these.

export const setMember = defineCommand({
  name: "member.set",
  version: 1,
  permission: "system",
  unaudited: true,
  title: "Add a member or change their role",
  input: z.object({ id: idSchema, name: nameSchema, email: nameSchema, role: roleSchema }),
  async run({ store }, member) {
    store.put(members, member);
  },
});

export const removeMember = defineCommand({
  name: "member.remove",
  version: 1,
  permission: "system",
  unaudited: true,
  title: "Remove a member",
  input: z.object({ id: idSchema }),
  async run({ store }, { id }) {
    store.delete(members, id);
  },
});
