import { expect, test } from "vitest";
import type { Change } from "#shared/records/store.ts";
import type { ServerMessage } from "#shared/sync/protocol.ts";
import { simulate } from "./simulate.ts";

async function findingsWith(tamper: (message: ServerMessage) => ServerMessage) {
  const { findings } = await simulate(1, { tamper });
  return { kinds: [...new Set(findings.map(({ kind }) => kind))], text: findings.map(({ what }) => what).join("\n") };
}

test("a network that turns refusals into acknowledgements is found to lose work", async () => {
  const { kinds, text } = await findingsWith((message) =>
    "verdicts" in message
      ? { ...message, verdicts: message.verdicts.map((verdict) => ({ ...verdict, problems: [] })) }
      : message,
  );

  expect(kinds).toEqual(["lost"]);
  expect(text).toMatch(/should be listed with \[".+"\], but has \[\]/);
});

test("a network that hands bank data to everyone is found to leak, as a row and as a bare id", async () => {
  let overheard: Change | undefined;
  const { kinds, text } = await findingsWith((message) => {
    if (message.type !== "changes") return message;
    overheard = message.changes.find(({ table }) => table === "transactions") ?? overheard;
    if (!overheard || message.cursor.partitions.includes("bank")) return message;
    const deletions = ["transactions", "lines"].map((table) => ({ table, id: overheard?.id ?? "", row: null }));
    return { ...message, changes: [...message.changes, ...deletions] };
  });

  expect(kinds).toEqual(["leaked"]);
  expect(text).toMatch(/gave client\w+ rows of transactions/);
  expect(text).toMatch(/gave client\w+ \w+, known only from transactions/);
});

test("a network that drops changes to categories is found to make devices diverge", async () => {
  const { kinds, text } = await findingsWith((message) =>
    message.type === "changes"
      ? { ...message, changes: message.changes.filter(({ table }) => table !== "categories") }
      : message,
  );

  expect(kinds).toEqual(["diverged"]);
  expect(text).toMatch(/has in categories .+ instead of/);
});
