import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { Person } from "./support/person.ts";
import { ServerProcess } from "./support/server-process.ts";

const HOST = "books.test";

test("over plain HTTP on a network, the app says why it cannot work", async () => {
  const folder = temporaryFolder();
  const server = new ServerProcess("serve", join(folder, "data"));
  const args = ["--disable-gpu", "--disable-background-networking", `--host-resolver-rules=MAP ${HOST} 127.0.0.1`];
  const person = new Person(server, join(folder, "profile"), { args });
  onTestFinished(async () => {
    await person.closeBrowser();
    person.line.close();
    await server.kill();
  });
  await server.start();
  await person.line.open();

  await person.openBrowser(`http://${HOST}:${person.line.port}/sign-in`);
  await person.sees("only on HTTPS or on localhost, and this page came over plain HTTP");
  expect(await person.page.getByLabel("Password").count()).toBe(0);
  // Chromium itself remarks that it ignores this header over plain HTTP.
  expect(person.errors.filter((error) => !error.includes("Cross-Origin-Opener-Policy"))).toEqual([]);
});
