import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { z } from "zod";
import { enqueue, runJobs } from "#server/jobs/queue.ts";
import { transact } from "#server/sync/transact.ts";
import { signIn, signOut } from "#shared/api/auth.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { CHUNK_TYPE } from "#shared/files/tus.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import { failure, run } from "#tests/support/command-line.ts";
import { eventually } from "#tests/support/eventually.ts";
import { category } from "#tests/support/examples.ts";
import { announceDocument } from "#tests/support/files.ts";
import { startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";
import { enter, provide } from "#tests/support/room-client.ts";
import { askPostgres, flagsFor } from "#tests/support/storage.ts";
import { lineTo } from "./line.ts";
import { nodeBeside, twoNodes } from "./nodes.ts";

/** The database finds this `pg_notify` before its own. */
const SWALLOW_NOTIFICATIONS = `
  create function public.pg_notify(text, text) returns void language sql as '';
  do $$ begin execute format('alter database %I set search_path = public, pg_catalog', current_database()); end $$`;

async function deafNodes() {
  const first = await startFirm();
  await askPostgres(SWALLOW_NOTIFICATIONS, first.settings.databaseUrl);
  await first.restart();
  return [first, await nodeBeside(first)];
}

describe.for([
  ["with notifications", twoNodes],
  ["when every notification is lost", deafNodes],
])("%s", ([, start]) => {
  test("edits on both nodes reach everyone, once and in one order", async () => {
    const [a, b] = await start();
    const [ada, ben] = [await follow(a, "accountantAdmin"), await follow(b, "accountant")];
    const [twice, before] = [envelope(createCategory, category("Sent to both")), (await a.log()).length];
    const work = async (client, name) => {
      await client.push(twice);
      for (let n = 0; n < 15; n++) await client.run(createCategory, category(`${name} ${n}`));
    };
    await Promise.all([work(ada, "Ada"), work(await connect(b, "accountantAdmin"), "Ada’s phone")]);

    const log = await a.log();
    expect(log.map(({ seq }) => seq)).toEqual(Array.from({ length: before + 31 }, (_, n) => n + 1));
    for (const client of [ada, ben]) {
      await eventually(() => client.cursor.mark).toBe(log.at(-1).mark);
      expect(client.rows(categories)).toEqual(await a.rows(categories));
    }
  });

  test("a lost role and a sign-out cut the sockets on the other node", async () => {
    const [a, b] = await start();
    const [ben, notes, cleo] = [
      await connect(b, "accountant"),
      await enter(b, "accountant", "notes"),
      await connect(b, "clientOwner"),
    ];
    await notes.flush();
    await a.setRole("accountant", null);
    await httpAs(a, "clientOwner").must(signOut);
    expect(await Promise.all([ben.closed, notes.closed, cleo.closed])).toEqual([
      CLOSE.accessChanged,
      CLOSE.accessChanged,
      CLOSE.signedOut,
    ]);
  });

  test("notes typed on both nodes merge", async () => {
    const [a, b] = await start();
    const providers = [provide(a, "accountantAdmin", "notes"), provide(b, "accountant", "notes")];
    await eventually(() => providers.every(({ synced }) => synced)).toBe(true);
    for (let n = 0; n < 10; n++)
      for (const [side, { doc }] of providers.entries()) doc.getText("note").insert(0, "ab"[side]);
    await eventually(() => providers.map(({ doc }) => doc.getText("note").length)).toEqual([20, 20]);
    expect(`${providers[0].doc.getText("note")}`).toBe(`${providers[1].doc.getText("note")}`);
  });

  test("a revision is told only with all the notes up to it", async () => {
    const [a, b] = await start();
    const [ada, ben] = [await enter(a, "accountantAdmin", "notes"), await enter(b, "accountant", "notes")];
    await ben.download();
    const doc = new Y.Doc();
    doc.getText("note").insert(0, "Ask Clara");
    ada.send({ type: "update", content: Y.encodeStateAsUpdate(doc) });
    const revision = await ada.flush();
    expect(await ben.flush()).toBe(revision);
    expect(ben.received.filter(({ type }) => type === "update")).toHaveLength(1);
  });
});

test("presence crosses nodes, reaches a latecomer, and is cleared on leaving", async () => {
  const [a, b] = await twoNodes();
  const viewing = newId();
  const namesSeenBy = ({ awareness }) => [...awareness.getStates().values()].flatMap((state) => state.name ?? []);
  const [dan, ben] = [provide(a, "clientMember", "presence-books"), provide(b, "accountant", "presence-books")];
  dan.awareness.setLocalState({ viewing });
  await eventually(() => namesSeenBy(ben)).toEqual(["Dan"]);
  const { entries } = await (await enter(await nodeBeside(a), "clientOwner", "presence-books")).next("awareness");
  expect(entries).toContainEqual(
    expect.objectContaining({ state: { viewing, userId: a.people.clientMember.id, name: "Dan" } }),
  );
  dan.shouldConnect = false;
  dan.ws.terminate();
  await eventually(() => namesSeenBy(ben)).toEqual([]);
});

test("an upload goes on at whichever node takes the next request", async () => {
  const nodes = await twoNodes();
  const bytes = randomBytes(30_000);
  const path = await announceDocument(nodes[0], "clientMember", bytes);
  // A node that was slow stores a request after its sender has gone on elsewhere.
  const { files } = nodes[0].services;
  for (const [turn, offset] of [0, 10_000, 20_000].entries()) {
    const headers = { "tus-resumable": "1.0.0", "content-type": CHUNK_TYPE, "upload-offset": `${offset}` };
    const answer = await httpAs(nodes[turn % 2], "clientMember").request(
      "PATCH",
      `${path}/upload`,
      bytes.subarray(offset, offset + 10_000),
      headers,
    );
    expect(answer.headers.get("upload-offset")).toBe(`${offset + 10_000}`);
    if (turn === 1) {
      const [part] = await files.partsUntouchedSince(new Date(Date.now() + 60_000));
      await files.appendToPart(part, 10_000, [bytes.subarray(10_000, 14_000)]);
    }
  }
  expect((await httpAs(nodes[1], "accountant").request("GET", path)).bytes).toEqual(bytes);
});

test("each job is run by one node, and both take part", async () => {
  const nodes = await twoNodes();
  const kind = { name: "counted", payload: z.int(), maxAttempts: 1 };
  const runs = [];
  const runners = nodes.map(({ services }, node) =>
    runJobs(services, kind, (n) => delay(20).then(() => void runs.push({ n, node }))),
  );
  await transact(nodes[0].services, async (work) => {
    for (let n = 0; n < 40; n++) await enqueue(work, kind, n);
  });
  await nodes[0].idle();
  await Promise.all(runners.map((runner) => runner.stop()));
  expect(runs.map(({ n }) => n).sort((x, y) => x - y)).toEqual([...Array(40).keys()]);
  expect(new Set(runs.map(({ node }) => node)).size).toBe(2);
});

test("failed sign-ins are counted together", async () => {
  const nodes = await twoNodes();
  const statuses = [];
  for (let n = 0; n < 11; n++)
    statuses.push(
      (await new HttpClient(nodes[n % 2]).call(signIn, {}, { email: "ben@example.com", password: "not this one" }))
        .status,
    );
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});

test("both nodes go on when the database has dropped every connection", async () => {
  const [a, b] = await twoNodes();
  const name = new URL(a.settings.databaseUrl).pathname.slice(1);
  await askPostgres(`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`);
  await eventually(() =>
    Promise.all(
      [a, b].map((node) =>
        httpAs(node, "accountant")
          .account()
          .then(Boolean, () => false),
      ),
    ),
  ).toEqual([true, true]);
  const ben = await follow(b, "accountant");
  await a.record(createCategory, category("Afterwards"));
  await eventually(() => ben.rows(categories).some((row) => row.name === "Afterwards")).toBe(true);
});

test("a node goes on when its connections fall silent, as after a failover", async () => {
  const first = await startFirm();
  const line = await lineTo(first.settings.databaseUrl);
  const node = await nodeBeside(first, { databaseUrl: line.url });
  const [ben, command] = [await connect(node, "accountant"), envelope(createCategory, category("Afterwards"))];
  line.silence();
  ben.send({ type: "push", workspaceId: first.workspaceId, commands: [command] });
  expect(await ben.closed).toBe(CLOSE.serverFault);
  expect(await (await connect(node, "accountant")).push(command)).toMatchObject([{ problems: [] }]);
});

test("with a mistyped prefix, no node starts and no backup is made", async () => {
  const first = await startFirm();
  const s3Url = `${first.settings.s3Url}x`;
  await expect(nodeBeside(first, { s3Url })).rejects.toThrow("holds none of its keys");
  const flags = flagsFor({ ...first.services.settings, s3Url });
  expect(run("backup", ...flags, "--out", join(first.folder, "firm.tar"))).toEqual(failure("holds none of its keys"));
});

test("a newer release does not migrate under nodes that still run", async () => {
  const first = await startFirm();
  await askPostgres("update formats set version = 0 where series = 'cluster'", first.settings.databaseUrl);
  await expect(nodeBeside(first)).rejects.toThrow("Other Counterfoil servers are using this database");
});
