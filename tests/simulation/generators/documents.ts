import { readFileSync } from "node:fs";
import { handedInFiles } from "#shared/bank/tables.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { markUnreadable, setDocumentAside, uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { moveDocumentToBank } from "#shared/documents/move-to-bank.ts";
import { documentIdFor, documents } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { ACCOUNTANTS, MEMBERS, NOBODY } from "../checks/rights.ts";
import type { Deed } from "../world/device.ts";
import { fileOf, type Generator, generator } from "./generator.ts";

const SAMPLE = readFileSync(new URL("../../fixtures/ubl-invoice.xml", import.meta.url), "utf8");

export function invoiceXml(number: string, seller: string): string {
  return SAMPLE.replace("MW-2026-0412", number)
    .replace(/Mühlenwerk Auental GmbH|Auental Mill/g, seller)
    .replace("DE294816375", seller);
}

export function uploadOf(fileName: string, text: string, comment: string): Deed<InputOf<typeof uploadDocument>> {
  const { facts, ...file } = fileOf(fileName, text);
  const address = { holder: "documents", id: documentIdFor(facts.sha256) } as const;
  return { input: { ...facts, comment }, file: { ...file, address } };
}

export const DOCUMENTS: Generator[] = [
  generator(uploadDocument, {
    by: MEMBERS,
    weight: 6,
    async make({ dice, word }) {
      const number = dice.chance(30) ? word("invoice") : word();
      const text = dice.chance(80) ? invoiceXml(number, dice.chance(50) ? number : word("partners")) : number;
      // The same invoice in other bytes is a duplicate, not the same document.
      return uploadOf(`${number}.xml`, dice.chance(30) ? `${text}\n` : text, dice.chance(50) ? word() : "");
    },
    wishes: async (store, { sha256, comment }) => [
      (await store.all(documents)).some((row) => row.sha256 === sha256 && row.comment.includes(comment)),
    ],
  }),
  generator(withdrawDocument, {
    by: MEMBERS,
    weight: 2,
    async make({ dice, pick, userId }) {
      const document = await pick(documents, (row) => row.uploadedBy === userId || dice.chance(15));
      return document && { input: { id: document.id }, dropsFile: { holder: "documents", id: document.id } };
    },
    wishes: async (store, { id }) => [!(await store.get(documents, id))],
  }),
  generator(setDocumentAside, {
    by: ACCOUNTANTS,
    weight: 3,
    async make({ pick }) {
      const document = await pick(documents, (row) => row.status !== "read");
      return document && { input: { id: document.id } };
    },
    wishes: async (store, { id }) => [(await store.get(documents, id))?.status === "dismissed"],
  }),
  generator(moveDocumentToBank, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ dice, pick }) {
      const document = await pick(documents, (row) => row.fileArrived || dice.chance(15));
      return document && { input: { id: document.id } };
    },
    wishes: async (store, { id }) => [
      !(await store.get(documents, id)) && !!(await store.get(handedInFiles, id))?.fileArrived,
    ],
  }),
  generator(markUnreadable, {
    by: NOBODY,
    weight: 1,
    async make({ pick, word }) {
      const document = await pick(documents);
      return document && { input: { id: document.id, problem: word() } };
    },
  }),
  generator(confirmFile, {
    by: NOBODY,
    weight: 1,
    async make({ pick }) {
      const document = await pick(documents);
      return document && { input: { holder: "documents" as const, id: document.id } };
    },
  }),
];
