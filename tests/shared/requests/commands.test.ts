import { expect, test } from "vitest";
import { uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { answerRequest, askForDocument, closeRequest } from "#shared/requests/commands.ts";
import { requests } from "#shared/requests/tables.ts";
import { newId } from "#shared/values/id.ts";
import { openBooks } from "#tests/support/books.ts";
import { upload } from "#tests/support/examples.ts";

const [A, B] = ["a", "b"].map((content) => documentIdFor(upload(content).sha256));
const REFUSED = [{ code: "refused" }];

async function asked() {
  const { run, get } = await openBooks();
  const id = newId();
  await run("accountant", askForDocument, { id, question: "The oven's invoice?" });
  for (const content of ["a", "b"]) await run("clientMember", uploadDocument, upload(content));
  const answer = (documentId, reply = "") => run("clientMember", answerRequest, { id, documentId, reply });
  return { run, id, answer, request: () => get(requests, id) };
}

test("a document that turns up beats “there is none”, but not the other way round", async () => {
  const { answer, request } = await asked();
  await answer(null, "Lost it");
  expect(await request()).toMatchObject({ status: "answered", documentId: null, reply: "Lost it" });
  await answer(A);
  expect(await answer(null)).toMatchObject(REFUSED);
  expect(await request()).toMatchObject({ status: "answered", documentId: A });
});

test("a further document is just an upload, but words that come too late go back to their author", async () => {
  const { answer, request } = await asked();
  await answer(A, "Here");
  expect(await answer(B)).toEqual([]);
  expect(await answer(B, "No, this one")).toMatchObject(REFUSED);
  expect(await request()).toMatchObject({ documentId: A, reply: "Here" });
});

test("withdrawing the document opens the request again, unless the accountant has closed it", async () => {
  const { run, id, answer, request } = await asked();
  await answer(A);
  await run("clientMember", withdrawDocument, { id: A });
  expect(await request()).toMatchObject({ status: "open", documentId: null });
  expect(await answer(A)).toMatchObject(REFUSED);

  await answer(B);
  await run("accountant", closeRequest, { id });
  expect(await run("clientMember", withdrawDocument, { id: B })).toMatchObject(REFUSED);
  expect(await request()).toMatchObject({ status: "closed", documentId: B });
});
