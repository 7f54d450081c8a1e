import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { ASK_MODEL } from "#server/assistant/run-assistant.ts";
import { DAY_MS } from "#server/core.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { byPosition } from "#shared/invoices/save.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { setCategoryRule } from "#shared/suggestions/commands.ts";
import { eventually } from "#tests/support/eventually.ts";
import { category, categoryId, invoiceReading, party } from "#tests/support/examples.ts";
import { sendDocument } from "#tests/support/files.ts";
import { startFirm } from "#tests/support/firm.ts";
import { mockService } from "#tests/support/mock-service.ts";
import { connect } from "#tests/support/protocol-client.ts";

const KEY = "sk-very-secret";
const TEXT = "Words on the page";
const GADGETS = categoryId("Gadgets");

const linesSaying = (...words) => words.map((description) => ({ ...invoiceReading().lines[0], description }));
const DOUBTFUL = { doubts: ["total", "number", "issueDate"], lines: linesSaying("Zq-7", "Xv-9") };

const saying = (answer) => (response) => {
  const content = typeof answer === "string" ? answer : JSON.stringify(answer);
  response.end(JSON.stringify({ choices: [{ message: { role: "assistant", content } }] }));
};

async function withModel(respond, settings = {}) {
  const model = await mockService(respond);
  const firm = await startFirm({ modelUrl: `${model.url}/v1/`, modelName: "small", modelKey: KEY, ...settings });
  await firm.record(createCategory, category("Gadgets"));
  let uploads = 0;
  async function upload(details) {
    firm.read = async () => invoiceReading({ seller: party("Kwyx"), text: TEXT, ...details });
    await sendDocument(firm, "clientMember", `scan ${++uploads}`);
    await eventually(() => firm.rows(invoices)).toHaveLength(uploads);
  }
  const questions = () => model.requests.map(({ body }) => JSON.parse(JSON.parse(body).messages[1].content));
  const proposed = async () => (await firm.rows(lines)).sort(byPosition).map((line) => line.proposedCategoryId);
  return { firm, model, upload, questions, proposed };
}

test("the model is sent what is documented and no more, and its answer fills no field", async () => {
  const answer = { fields: { total: "33.10", number: 42 }, lines: [{ line: 2, category: "gadgets" }] };
  const { firm, model, upload, questions, proposed } = await withModel(
    saying(`\`\`\`json\n${JSON.stringify(answer)}\n\`\`\``),
  );
  await upload(DOUBTFUL);
  await firm.idle();

  expect(model.requests).toMatchObject([{ path: "/v1/chat/completions", headers: { authorization: `Bearer ${KEY}` } }]);
  expect(JSON.parse(model.requests[0].body)).toEqual({
    model: "small",
    messages: [expect.anything(), expect.anything()],
  });
  const expenses = (await firm.rows(categories)).filter(({ direction }) => direction === "expense");
  expect(questions()).toEqual([
    {
      fields: ["number", "issueDate", "total"],
      text: TEXT,
      partner: "Kwyx",
      direction: "expense",
      lines: ["Zq-7", "Xv-9"].map((description, index) => ({ line: index + 1, description, net: "10.00 EUR" })),
      categories: expenses.map(({ name }) => name).sort(),
    },
  ]);
  expect(await firm.rows(invoices)).toMatchObject([
    { total: 3210, number: "R-1", proposals: { total: 3310, number: "42" } },
  ]);
  expect(await proposed()).toEqual([null, GADGETS]);
  expect(await firm.rows(lines)).toMatchObject([{ categoryId: null }, { categoryId: null }]);
  expect(JSON.stringify(await firm.log())).not.toContain(TEXT);
});

test("what a rule or the learner settles is not sent, nor is the page's text if no field is doubtful", async () => {
  const { firm, model, upload, questions } = await withModel(saying({}));
  for (let month = 1; month <= 8; month++) await upload({ issueDate: `2025-0${month}-01`, lines: linesSaying("Zq-7") });
  await firm.idle();
  await firm.record(editLines, { edits: (await firm.rows(lines)).map((line) => editOf(line, "categoryId", GADGETS)) });
  await firm.record(setCategoryRule, { partnerId: null, words: "wub", categoryId: GADGETS, saw: null });
  expect(questions()[0]).not.toHaveProperty("text");

  model.requests.length = 0;
  await upload({ lines: linesSaying("Zq-7") });
  await upload({ seller: party("Stranger"), lines: linesSaying("Wub") });
  await firm.idle();
  expect([...model.requests, ...firm.errors]).toEqual([]);
});

test.for([
  ["prose", "I cannot help with that."],
  ["the wrong shapes", { fields: [1], lines: "all" }],
  ["impossible values", { fields: { total: "1.234", number: "\0", issueDate: "2026-02-30" } }],
  ["an absurd amount", { fields: { total: "9".repeat(19) } }],
  ["what was not asked", { fields: { tax: "1.00", iban: "DE00" }, lines: [{ line: 3, category: "Gadgets" }] }],
  ["an invented category", { lines: [null, { line: 1, category: "Bribes" }] }],
])("an answer with %s stores nothing", async ([, answer]) => {
  const { firm, model, upload } = await withModel(saying(answer));
  await upload(DOUBTFUL);
  await firm.idle();
  expect(model.requests).toHaveLength(1);
  expect((await firm.log()).at(-1).name).toBe("invoice.record");
  expect(firm.errors).toEqual([]);
});

test.for([
  ["took too long", (response) => response.write("{"), { modelTimeout: 0.05 }],
  ["status 401", (response) => response.writeHead(401).end(`Wrong key: ${KEY}`), {}],
  ["status 307", (response) => response.writeHead(307, { location: "/elsewhere" }).end(), {}],
  ["larger than", saying("x".repeat(300_000)), {}],
  ["connection failed", (response) => response.destroy(), {}],
] as const)(
  "“%s” is logged without the key or the text, and given up in the end",
  async ([cause, respond, settings]) => {
    const { firm, upload } = await withModel(respond, settings);
    const logged = vi.spyOn(firm.services.logger, "error");
    await upload(DOUBTFUL);
    await eventually(() => firm.errors).not.toEqual([]);
    await firm.services.db
      .updateTable("jobs")
      .set({ attempts: ASK_MODEL.maxAttempts - 1 })
      .execute();
    firm.clockAheadMs = DAY_MS;
    firm.services.signals.emit("jobQueued");
    await firm.idle();
    const log = inspect(logged.mock.calls, { depth: null });
    expect(log).toContain(cause);
    expect(log).not.toMatch(new RegExp(`${KEY}|${TEXT}`));
  },
);

test("a model that hangs holds up no other document, and is asked again after a restart", async () => {
  const { firm, model, upload, proposed } = await withModel(() => {});
  await upload({ lines: linesSaying("Zq-7") });
  await eventually(() => model.requests).toHaveLength(1);
  await upload({ lines: linesSaying("Xv-9") });
  await firm.stop();

  model.respond = saying({ lines: [{ line: 1, category: "Gadgets" }] });
  firm.clockAheadMs = DAY_MS;
  await firm.start();
  await firm.idle();
  expect(await proposed()).toEqual([GADGETS, GADGETS]);
});

test("once it is turned off, nothing more is sent, not even what was waiting", async () => {
  const { firm, model, upload } = await withModel(() => {});
  await upload(DOUBTFUL);
  await eventually(() => model.requests).toHaveLength(1);
  await firm.stop();
  firm.settings.modelUrl = undefined;
  firm.clockAheadMs = DAY_MS;
  await firm.start();
  await upload(DOUBTFUL);
  await firm.idle();
  expect(model.requests).toHaveLength(1);
});

test("an amount is dropped if the currency was changed while the model was thinking", async () => {
  const { firm, model, upload } = await withModel(() => {});
  const ben = await connect(firm, "accountant");
  model.respond = async (response) => {
    await ben.run(editInvoices, { edits: [editOf((await firm.rows(invoices))[0], "currency", "KWD")] });
    saying({ fields: { total: "33.10", number: "42" } })(response);
  };
  await upload(DOUBTFUL);
  await firm.idle();
  expect((await firm.rows(invoices))[0].proposals).toEqual({ number: "42" });
});
