import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { simpleParser } from "mailparser";
import { vi } from "vitest";

/** The latest mail that a server without SMTP has written to an address. */
export async function mailTo(server, address, subject) {
  const folder = join(server.dataFolder, "mail");
  async function latest() {
    const names = readdirSync(folder).filter((name) => name.endsWith(".eml"));
    const mails = await Promise.all(names.sort().map((name) => simpleParser(readFileSync(join(folder, name)))));
    const found = mails.findLast((mail) => mail.to.value[0].address === address && mail.subject.includes(subject));
    if (!found) throw new Error(`No mail to ${address} says “${subject}”.`);
    return found;
  }
  const { text } = await vi.waitFor(latest, { timeout: 60_000, interval: 100 });
  return { text, path: /^http:\/\/localhost:\d+(\/\S+)$/m.exec(text)?.[1] };
}
