import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";
import type { Firm } from "./firm.ts";

export const linkIn = (mail): string => mail.text.match(/^http\S+$/m)[0];

/** A real SMTP server on a loopback port. It refuses any recipient at nowhere.example. */
export async function startMailServer() {
  const received = [];
  let server;

  async function listen(port: number): Promise<number> {
    server = new SMTPServer({
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      allowInsecureAuth: true,
      onAuth: ({ username, password }, _, done) =>
        password === "p@ss word" ? done(null, { user: username }) : done(new Error("Wrong password")),
      onRcptTo: ({ address }, _, done) => done(address.endsWith("@nowhere.example") ? new Error("No such user") : null),
      async onData(stream, { envelope }, done) {
        received.push({
          ...(await simpleParser(stream, { skipTextLinks: true })),
          recipients: envelope.rcptTo.map(({ address }) => address),
        });
        done();
      },
    });
    await once(server.listen(port, "127.0.0.1"), "listening");
    return server.server.address().port;
  }

  const port = await listen(0);
  const stop = () => new Promise((resolve) => server.close(resolve));
  onTestFinished(stop);
  return { url: `smtp://books:p%40ss%20word@127.0.0.1:${port}`, received, stop, resume: () => listen(port) };
}

/** What a server without SMTP has written to its folder, once it has nothing more to write. */
export async function writtenMail(firm: Firm) {
  await firm.idle();
  const folder = join(firm.folder, "mail");
  const names = await readdir(folder).catch(() => []);
  return Promise.all(
    names.sort().map(async (name) => ({ ...(await simpleParser(await readFile(join(folder, name)))), name })),
  );
}
