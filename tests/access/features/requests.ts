import { answerRequest, askForDocument, closeRequest } from "#shared/requests/commands.ts";
import { newId } from "#shared/values/id.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, MEMBERS, READERS } from "../people.ts";

export const REQUESTS: Feature = {
  async furnish({ run }) {
    const id = newId();
    await run("accountant", askForDocument, { id, question: "The oven's invoice?" });
    return { request: id };
  },
  tables: { requests: READERS },
  commands: [
    command(askForDocument, ACCOUNTANTS, { id: newId(), question: "The van's lease?" }),
    command(answerRequest, MEMBERS, (ids) => ({ id: ids.request, documentId: ids.clientOwnerUpload, reply: "" })),
    command(closeRequest, ACCOUNTANTS, (ids) => ({ id: ids.request })),
  ],
};
