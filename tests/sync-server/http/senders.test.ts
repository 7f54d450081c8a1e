import { expect, test } from "vitest";
import { Senders } from "#server/http/senders.ts";
import { signIn } from "#shared/api/auth.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient } from "#tests/support/http-client.ts";

test.for([
  ["192.0.2.1", "198.51.100.7", "192.0.2.1"],
  ["127.0.0.1", undefined, "127.0.0.1"],
  ["127.0.0.1", "198.51.100.7", "198.51.100.7"],
  ["::ffff:127.0.0.1", "198.51.100.7", "198.51.100.7"],
  ["127.0.0.1", "203.0.113.9, 198.51.100.7", "198.51.100.7"],
  ["127.0.0.1", "203.0.113.9, 198.51.100.7, 10.1.2.3", "198.51.100.7"],
  ["127.0.0.1", "203.0.113.9, unknown", "127.0.0.1"],
  ["127.0.0.1", "198.51.100.7:50123", "198.51.100.7"],
  ["127.0.0.1", "[2001:DB8:0:1::9]:443", "2001:db8:0:1::/64"],
  ["2001:db8::1:2:3:4", undefined, "2001:db8:0:0::/64"],
  ["::ffff:192.0.2.1", undefined, "192.0.2.1"],
  ["fe80::1%eth0", undefined, "fe80:0:0:0::/64"],
])("from %s with X-Forwarded-For %s counts as %s", ([remoteAddress, forwarded, counted]) => {
  const request = { socket: { remoteAddress }, headers: { "x-forwarded-for": forwarded } };
  expect(new Senders(["127.0.0.1", "10.0.0.0/8"]).of(request)).toBe(counted);
});

test.for([
  [["127.0.0.1"], 200],
  [[], 429],
])("with the trusted proxies %j, a guesser's neighbour gets %i", async ([trustProxy, status]) => {
  const firm = await startFirm({ trustProxy });
  const { email } = firm.people.accountant;
  const tryFrom = async (address, password) =>
    (
      await new HttpClient(firm).request(
        "POST",
        `/api${signIn.path}`,
        { email, password },
        { "x-forwarded-for": address },
      )
    ).status;
  for (let guess = 0; guess < 10; guess++) await tryFrom("198.51.100.7", "a wrong guess");
  expect(await tryFrom("203.0.113.9, 198.51.100.7", PASSWORD)).toBe(429);
  expect(await tryFrom("198.51.100.8", PASSWORD)).toBe(status);
});
