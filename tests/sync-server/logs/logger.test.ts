import { once } from "node:events";
import { createTransport } from "nodemailer";
import { DatabaseError } from "pg";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { LoggableError } from "#server/logs/describe-error.ts";
import { createLogger } from "#server/logs/logger.ts";

const SECRET = "Lindenhof";

async function logged(fail) {
  const lines = [];
  const logger = createLogger("info", { write: (line) => lines.push(line) });
  const err = await Promise.resolve()
    .then(fail)
    .catch((error) => error);
  logger.error({ err }, "It failed");
  logger.error({ err });
  logger.error(err instanceof Error ? err : { err });
  expect(lines.join()).not.toMatch(new RegExp(SECRET, "i"));
  return JSON.parse(lines[0]).err;
}

const thrown = (error) => () => Promise.reject(error);

test("an error is logged by its kind, its place and its causes, and never by its words", async () => {
  const cause = new SyntaxError(`Unexpected token in\n    at ${SECRET}:1:2`);
  expect(await logged(thrown(new Error(`${SECRET} was refused`, { cause })))).toMatchObject({
    type: "Error",
    stack: expect.arrayContaining([expect.stringContaining("logger.test.ts")]),
    cause: { type: "SyntaxError" },
  });
  expect(await logged(thrown(SECRET))).toEqual({ type: "string" });
  expect(await logged(thrown(new LoggableError("It took too long.")))).toMatchObject({ message: "It took too long." });
});

test("of zod's complaints only the codes are kept", async () => {
  expect(await logged(() => z.strictObject({}).parse({ [SECRET]: 1 }))).toMatchObject({
    issues: ["unrecognized_keys"],
  });
  expect(await logged(() => new URL(`smtp://me:${SECRET}@[`))).toMatchObject({ code: "ERR_INVALID_URL" });
});

test("of PostgreSQL's, the code and the constraint", async () => {
  const error = Object.assign(new DatabaseError(`invalid input syntax: "${SECRET}"`, 0, "error"), {
    code: "23505",
    constraint: "partners_pkey",
    detail: `Key (name)=(${SECRET}) already exists.`,
  });
  expect(await logged(thrown(error))).toMatchObject({
    type: "DatabaseError",
    code: "23505",
    constraint: "partners_pkey",
  });
});

test("of a mail server's, the step and the status", async () => {
  const onRcptTo = ({ address }, _, answer) => answer(new Error(`No such user: ${address}`));
  const smtp = new SMTPServer({ disabledCommands: ["STARTTLS", "AUTH"], disableReverseLookup: true, onRcptTo });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => smtp.close());
  const transport = createTransport(`smtp://127.0.0.1:${smtp.server.address().port}`);
  expect(await logged(() => transport.sendMail({ from: "a@example.com", to: `${SECRET}@example.com` }))).toMatchObject({
    command: "RCPT TO",
    responseCode: 550,
  });
});
