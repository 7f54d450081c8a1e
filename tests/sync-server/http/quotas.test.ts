import { pino } from "pino";
import { expect, test } from "vitest";
import { ALONE } from "#server/cluster/cluster.ts";
import { NETWORK_LIMITS } from "#server/http/network-limits.ts";
import { Quotas } from "#server/http/quotas.ts";

function twoNodes() {
  const clock = { ms: 3000 };
  const posts = new Map();
  const nodes = [0, 1].map((index) => {
    const cluster = {
      ...ALONE,
      post: async (_topic, content) => void posts.set(index, JSON.parse(JSON.stringify(content))),
      postsOn: async () => [posts.get(1 - index), "from a newer release"],
    };
    const core = { cluster, now: () => new Date(clock.ms), logger: pino({ enabled: false }) };
    return new Quotas(core, { ...NETWORK_LIMITS, requestsPerUser: 1000, socketsPerUser: 3 }, () => {});
  });
  async function share() {
    for (const node of [...nodes, ...nodes]) await node.share();
  }
  return { nodes, posts, clock, share };
}

test("a rate holds across nodes, for its sender and its window only", async () => {
  const { nodes, clock, share } = twoNodes();
  expect(nodes.map((node) => node.spend("requestsPerUser", "ada", 499))).toEqual([0, 0]);
  await share();
  expect([1, 2, 3].map(() => nodes[0].spend("requestsPerUser", "ada"))).toEqual([0, 0, 7000]);
  expect(nodes[0].spend("requestsPerUser", "ben")).toBe(0);

  clock.ms += 7000;
  await nodes[0].share();
  expect(nodes[0].spend("requestsPerUser", "ada", 1000)).toBe(0);
});

test("sockets are counted across nodes, and no longer once they have closed", async () => {
  const { nodes, share } = twoNodes();
  expect([0, 0, 1].map((index) => nodes[index].takeSocket("ada"))).toEqual([true, true, true]);
  await share();
  expect(nodes.map((node) => node.takeSocket("ada"))).toEqual([false, false]);
  nodes[1].releaseSocket("ada");
  await share();
  expect(nodes[0].takeSocket("ada")).toBe(true);
});

test("many light senders are not posted", async () => {
  const { nodes, posts, share } = twoNodes();
  for (let sender = 0; sender < 1000; sender++) nodes[0].spend("requestsPerAddress", `${sender}`);
  await share();
  expect(posts.size).toBe(0);
});
