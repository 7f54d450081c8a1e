import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { simpleParser } from "mailparser";
import { expect } from "vitest";

/** The latest mail that a server without SMTP has written to an address. */
export async function mailTo(server, address, subject) {
  const folder = join(server.dataFolder, "mail");
  let found;
  await expect
    .poll(async () => {
      const names = readdirSync(folder).filter((name) => name.endsWith(".eml"));
      const mails = await Promise.all(names.sort().map((name) => simpleParser(readFileSync(join(folder, name)))));
      found = mails.findLast((mail) => mail.to.value[0].address === address && mail.subject.includes(subject));
      return found;
    })
    .toBeDefined();
  return { text: found.text, path: /^http:\/\/localhost:\d+(\/\S+)$/m.exec(found.text)?.[1] };
}
