import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { apiRoutes } from "#server/http/app.ts";
import { firmRoleOf } from "#server/membership/rights.ts";
import { standingOf } from "#server/membership/standing.ts";
import { FIRM_PERMISSIONS, may, mayInFirm, PARTITIONS, PERMISSIONS } from "#shared/access/policy.ts";
import { auditEntries } from "#shared/audit/tables.ts";
import { COMMANDS } from "#shared/commands/registry.ts";
import { FILE_HOLDERS } from "#shared/files/holders.ts";
import { ROOMS } from "#shared/notes/rooms.ts";
import { TABLES } from "#shared/records/tables.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { push, request, sync, visit } from "./attempts.ts";
import { type Ids, made } from "./feature.ts";
import { ANYONE, type Group, MEMBERS, READERS, SIGNED_IN, type Who } from "./people.ts";
import * as rows from "./rows.ts";
import { World } from "./world.ts";

const world = new World(mkdtempSync(join(tmpdir(), "counterfoil-")));
beforeAll(() => world.start());
afterEach(async () => {
  await world.reset();
  expect(world.firm.errors.splice(0)).toEqual([]);
});
afterAll(async () => {
  await world.firm.stop();
  rmSync(world.firm.folder, { recursive: true });
});

const outside = (group: Group) => ANYONE.filter((who) => !group.includes(who));
const namesIn = (entries: [string, unknown][]) => entries.map(([name]) => name).sort();
const openTo = (entries: [string, Group][], who: Who) => namesIn(entries.filter(([, group]) => group.includes(who)));

/**
 * Repeats an allowed attempt with each id that it uses taken from another workspace in turn. The answer must be that
 * for a missing id, and only a refusal may be recorded. Returns those answers.
 */
async function withForeignIds<Answer>(allow: Group, attempt: (who: Who, ids: Ids) => Promise<Answer>) {
  const answers: Answer[] = [];
  // The firm's admins and members have rights next door too, so only a workspace role is tried against it.
  const trials = [
    [allow[0], world.abroad],
    [allow.find((who) => MEMBERS.includes(who)), world.nextDoor],
  ] as const;
  for (const [who, foreign] of trials.filter(([who]) => who)) {
    const used = new Set<string>();
    await attempt(who, new Proxy(world.here, { get: (ids, name: string) => used.add(name) && ids[name] }));
    await world.reset();
    for (const name of [...used].filter((each) => each !== "firmId" || foreign === world.abroad)) {
      const answer = await attempt(who, { ...world.here, [name]: foreign[name] });
      const missing = await attempt(who, { ...world.here, [name]: world.nowhere()[name] });
      expect(answer, `${who} with a foreign ${name}`).toEqual(missing);
      expect(await world.changedBesidesRefusals(), `${who} with a foreign ${name}`).toEqual([]);
      answers.push(answer);
    }
  }
  return answers;
}

describe("has a row in tests/access/features for every", () => {
  const expectSame = (ours: string[], theirs: readonly string[]) =>
    expect([...new Set(ours)].sort()).toEqual([...new Set(theirs)].sort());

  test("route", () => {
    const served = apiRoutes(world.firm.services).routes.map(rows.keyOfRoute);
    expectSame([...rows.ROUTE_ROWS.map(([, row]) => rows.keyOfRoute(row.endpoint)), "ALL /*"], served);
  });
  test("command", () => {
    const keyOf = ({ name, version }) => `${name}@${version}`;
    expectSame(
      rows.COMMAND_ROWS.map((row) => keyOf(row.command)),
      COMMANDS.map(keyOf),
    );
  });
  test("table", () =>
    expectSame(
      namesIn(rows.TABLE_ROWS),
      TABLES.map(({ name }) => name),
    ));
  test("partition", () => expectSame(namesIn(rows.PARTITION_ROWS), PARTITIONS));
  test("room", () => expectSame(namesIn(rows.ROOM_ROWS), Object.keys(ROOMS)));
  test("kind of file", () => expectSame(namesIn(rows.FILE_ROWS), Object.keys(FILE_HOLDERS)));
  test("permission", () => expectSame(namesIn(rows.PERMISSION_ROWS), [...PERMISSIONS, ...FIRM_PERMISSIONS]));
});

test.for(rows.ROUTE_ROWS)("%s", async ([, row]) => {
  for (const who of outside(row.allow)) {
    const answer = await request(world, row, who, world.here);
    const status = row.refuse?.[who] ?? (who === "signedOut" ? 401 : (row.refuse?.others ?? 404));
    expect(answer, who).toEqual({ status, json: { error: expect.any(String) } });
    if (status === 404) expect(answer, who).toEqual(await request(world, row, who, world.nowhere()));
  }
  expect(await world.changed()).toEqual([]);

  for (const who of row.allow) {
    const { status, json } = await request(world, row, who, world.here);
    expect(status, `${who}: ${json?.error}`).toBe(row.status ?? 200);
    for (const [field, group] of Object.entries(row.shows ?? {})) {
      expect(json[field] !== null, `${who} sees ${field}`).toBe(group.includes(who));
    }
    await world.reset();
  }
  for (const { status } of await withForeignIds(row.allow, (who, ids) => request(world, row, who, ids))) {
    expect(status).toBe(404);
  }
});

test.for(rows.COMMAND_ROWS)("the command $command.name", async (row) => {
  for (const who of outside(row.allow)) {
    const answer = await push(world, row, who, world.here);
    if (who === "signedOut") expect(answer).toBe(CLOSE.signedOut);
    else expect(answer, who).toMatchObject([{ code: "forbidden" }]);
    expect(answer, who).toEqual(await push(world, row, who, world.nowhere()));
  }
  expect(await world.changedBesidesRefusals()).toEqual([]);
  const refusals = (await world.firm.rows(auditEntries)).filter(({ refusal }) => refusal !== null);
  const onRecord = outside(row.allow).filter((who) => READERS.includes(who));
  expect(refusals.map(({ userId }) => userId).sort()).toEqual(onRecord.map((who) => world.userId(who)).sort());

  for (const who of row.allow) {
    expect(await push(world, row, who, world.here), who).toEqual([]);
    expect((await world.changedBesidesRefusals()).includes("log"), who).toBe(!row.alreadyDone);
    await world.reset();
  }
  if (row.allow.length === 0) {
    await world.firm.record(row.command, made(row.input, world.here, world.asker("accountantAdmin")));
    expect((await world.changedBesidesRefusals()).includes("log"), "the server itself").toBe(!row.alreadyDone);
  }
  for (const problems of await withForeignIds(row.allow, (who, ids) => push(world, row, who, ids))) {
    if (!row.missingIsDone) expect(problems).toMatchObject([{ code: expect.stringMatching(/refused|forbidden/) }]);
  }
});

test.for(ANYONE)("the partitions and tables that reach %s", async (who) => {
  const tablesIn = (messages) =>
    [...new Set(messages.flatMap(({ changes = [] }) => changes.map((c) => c.table)))].sort();
  const download = (ids: Ids) =>
    sync(world, who, ids, async (client) => {
      const cursor = await client.snapshot();
      const snapshot = tablesIn(client.received);
      const claimsAll = await client.follow({ ...cursor, mark: null, partitions: [...PARTITIONS] }).then(tablesIn);
      return { cursor, snapshot, claimsAll };
    });
  const readLog = (cursor) => sync(world, who, world.here, (client) => client.follow(cursor).then(tablesIn));

  if (!READERS.includes(who)) {
    const code = who === "signedOut" ? CLOSE.signedOut : CLOSE.accessChanged;
    const cursor = await sync(world, "accountant", world.here, (client) => client.snapshot());
    expect([await download(world.here), await download(world.nowhere()), await readLog(cursor)]).toEqual([
      code,
      code,
      code,
    ]);
    return;
  }
  const tables = openTo(rows.TABLE_ROWS, who);
  const { cursor, snapshot, claimsAll } = await download(world.here);
  expect(cursor.partitions.toSorted()).toEqual(openTo(rows.PARTITION_ROWS, who));
  expect(snapshot).toEqual(tables);
  expect(await readLog({ ...cursor, mark: null })).toEqual(tables);
  expect(tables).toEqual(expect.arrayContaining(claimsAll));
  expect(await download(world.abroad)).toBe(CLOSE.accessChanged);
  if (MEMBERS.includes(who)) expect(await download(world.nextDoor)).toBe(CLOSE.accessChanged);
});

test.for(rows.ROOM_ROWS)("the room %s", async ([room, { enter, write }]) => {
  for (const who of ANYONE) {
    const refusal = who === "signedOut" ? CLOSE.signedOut : CLOSE.forbidden;
    const answerFor = (group: Group) => (group.includes(who) ? "admitted" : refusal);
    expect(await visit(world, room, who, world.here), who).toBe(answerFor(enter));
    expect(await visit(world, room, who, world.nowhere()), who).toBe(refusal);
    if (who !== enter[0]) expect(await visit(world, room, who, world.here, { as: enter[0] }), who).toBe(refusal);
    if (!write) continue;
    expect(await visit(world, room, who, world.here, { writes: true }), who).toBe(answerFor(write));
    expect((await world.changed()).length > 0, who).toBe(write.includes(who));
    await world.reset();
  }
  const answers = await withForeignIds(enter, (who, ids) => visit(world, room, who, ids));
  expect(answers).toEqual([CLOSE.forbidden, CLOSE.forbidden]);
});

test.for(SIGNED_IN)("the permissions of %s", async (who) => {
  const { db } = world.firm.services;
  const standing = await standingOf(db, world.here.workspaceId, world.userId(who));
  const firmRole = await firmRoleOf(db, world.here.firmId, world.userId(who));
  const held = [
    ...PERMISSIONS.filter((permission) => may(standing, permission)),
    ...FIRM_PERMISSIONS.filter((permission) => mayInFirm(firmRole, permission)),
  ];
  expect(held.sort()).toEqual(openTo(rows.PERMISSION_ROWS, who));
});
