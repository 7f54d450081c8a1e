import type { IncomingMessage } from "node:http";
import { BlockList, isIP, isIPv4 } from "node:net";

/** Null unless the text is an address, or a network such as 10.0.0.0/8. */
export function parseNetwork(text: string): { address: string; bits: number; family: "ipv4" | "ipv6" } | null {
  const [, address = "", prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const allBits = isIPv4(address) ? 32 : 128;
  const bits = Number(prefix ?? allBits);
  return isIP(address) && bits > 0 && bits <= allBits
    ? { address, bits, family: allBits === 32 ? "ipv4" : "ipv6" }
    : null;
}

/** Some proxies add a port, and a link-local address has a zone. */
function bareAddress(text: string): string {
  const [, inBrackets, beforePort] = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(text) ?? [];
  return (inBrackets ?? beforePort ?? text).replace(/%.*/, "");
}

/** One subscriber has a whole /64 of IPv6 to choose from, so that counts as one address. */
function subscriberOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head = [], tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  if (groups.slice(0, 6).join(":") !== "0:0:0:0:0:ffff") return `${groups.slice(0, 4).join(":")}::/64`;
  const halves = groups.slice(6).map((group) => Number.parseInt(group, 16));
  return halves.flatMap((half) => [half >> 8, half & 0xff]).join(".");
}

/** Says under which address a request is counted. */
export class Senders {
  readonly #proxies = new BlockList();

  constructor(trustedProxies: readonly string[] = []) {
    for (const { address, bits, family } of trustedProxies.flatMap((text) => parseNetwork(text) ?? [])) {
      this.#proxies.addSubnet(address, bits, family);
    }
  }

  /** Null for a trusted proxy, whose connections are many people's. */
  ofConnection(remoteAddress = ""): string | null {
    const address = bareAddress(remoteAddress);
    return this.#isProxy(address) ? null : subscriberOf(address);
  }

  /** Each proxy appends whom it heard from. All that stands before the last untrusted hop is that sender's own word. */
  of({ socket, headers }: Pick<IncomingMessage, "socket" | "headers">): string {
    const hops = String(headers["x-forwarded-for"] ?? "").split(",");
    let sender = bareAddress(socket.remoteAddress ?? "");
    while (this.#isProxy(sender)) {
      const earlier = bareAddress(hops.pop()?.trim() ?? "");
      if (!isIP(earlier)) break;
      sender = earlier;
    }
    return subscriberOf(sender);
  }

  #isProxy(address: string): boolean {
    return isIP(address) !== 0 && this.#proxies.check(address, isIPv4(address) ? "ipv4" : "ipv6");
  }
}
