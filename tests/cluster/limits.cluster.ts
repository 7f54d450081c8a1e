import { expect, test } from "vitest";
import { CLOSE } from "#shared/sync/protocol.ts";
import { eventually } from "#tests/support/eventually.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { connect } from "#tests/support/protocol-client.ts";
import { twoNodes } from "./nodes.ts";

const nodesWith = (limits) => twoNodes({ networkLimits: { shareEveryMs: 20, ...limits } });

/** Resolves once the node has taken in a post of the other's that `isIt`: its next reading begins only after that. */
async function untilHeard({ services: { cluster } }, isIt) {
  const { postsOn } = cluster;
  let readings = 0;
  cluster.postsOn = async (topic) => {
    const posts = await postsOn(topic);
    if (topic === "traffic" && posts.some(isIt)) readings++;
    return posts;
  };
  await eventually(() => readings).toBeGreaterThan(1);
  cluster.postsOn = postsOn;
}

test("a user's requests on one node count against their rate on the other, until the window turns", async () => {
  const [a, b] = await nodesWith({ requestsPerUser: 4 });
  let nowMs = Date.now();
  for (const { services } of [a, b]) services.now = () => new Date(nowMs);
  const statusOf = async (node, person = "accountant") =>
    (await httpAs(node, person).request("GET", "/api/session")).status;

  expect([await statusOf(a), await statusOf(a), await statusOf(a)]).toEqual([200, 200, 200]);
  await untilHeard(b, ({ spent }) => spent.some(([, count]) => count === 3));
  expect([await statusOf(b), await statusOf(b), await statusOf(b, "clientOwner")]).toEqual([200, 429, 200]);
  await untilHeard(a, ({ spent }) => spent.some(([, count]) => count === 2));
  expect(await statusOf(a)).toBe(429);

  nowMs += 10_000;
  expect([await statusOf(a), await statusOf(b)]).toEqual([200, 200]);
});

test("a user's sockets are counted over both nodes, and those of a node that has stopped are not", async () => {
  const [a, b] = await nodesWith({ socketsPerUser: 3 });
  for (const node of [a, a, b]) await connect(node, "accountant");
  await untilHeard(b, ({ sockets }) => sockets.some(([, count]) => count === 2));
  await expect(connect(b, "accountant")).rejects.toThrow(`${CLOSE.tooManySockets}`);
  await connect(b, "clientOwner");

  await a.stop();
  await eventually(() => connect(b, "accountant").then(() => "welcomed", String)).toBe("welcomed");
});
