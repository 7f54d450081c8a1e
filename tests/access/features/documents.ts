import { ROLES } from "#shared/access/roles.ts";
import { markUnreadable, setDocumentAside, uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { moveDocumentToBank } from "#shared/documents/move-to-bank.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { upload } from "#tests/support/examples.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, MEMBERS, NOBODY, READERS } from "../people.ts";

export const DOCUMENTS: Feature = {
  async furnish({ run, store, label }) {
    const ids = {};
    for (const role of ROLES) {
      const file = upload(`${role} ${label}`);
      await run(role, uploadDocument, file);
      ids[`${role}Upload`] = documentIdFor(file.sha256);
    }
    await store("documents", ids.clientMemberUpload, `clientMember ${label}`);
    return ids;
  },
  permissions: { "documents.upload": MEMBERS },
  tables: { documents: READERS },
  files: { documents: { id: "clientMemberUpload", content: "clientMember here", download: READERS, upload: MEMBERS } },
  commands: [
    command(uploadDocument, MEMBERS, upload("a receipt")),
    command(withdrawDocument, MEMBERS, (ids, { role }) => ({ id: ids[`${role}Upload`] }), { missingIsDone: true }),
    command(setDocumentAside, ACCOUNTANTS, (ids) => ({ id: ids.clientOwnerUpload })),
    command(moveDocumentToBank, ACCOUNTANTS, (ids) => ({ id: ids.clientMemberUpload })),
    command(markUnreadable, NOBODY, (ids) => ({ id: ids.clientMemberUpload, problem: "It is blank." })),
    command(confirmFile, NOBODY, (ids) => ({ holder: "documents", id: ids.clientOwnerUpload })),
  ],
};
