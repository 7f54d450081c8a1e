import { join } from "node:path";
import { Person } from "#tests/browser/support/person.ts";
import type { Bench } from "../bench.ts";
import { PASSWORD } from "../seed/firm.ts";

const PATIENCE_MS = 600_000;

/** A new browser at the sign-in page, with the form filled in. */
export async function atSignIn(bench: Bench, firm, who = firm.admin, options = {}): Promise<Person> {
  const person = new Person(firm.server, join(await bench.folder(), "profile"), options);
  bench.atEnd(() => person.closeBrowser().then(() => person.line.close()));
  await person.openBrowser();
  person.context.setDefaultTimeout(PATIENCE_MS);
  await person.page.getByLabel("E-mail").fill(who.email);
  await person.page.getByLabel("Password").fill(PASSWORD);
  return person;
}

/** Resolves when the browser holds the app and all of the person's workspaces. */
export async function signIn(person: Person): Promise<Person> {
  await person.button("Sign in").click();
  await person.untilSyncSays("Ready to work offline");
  return person;
}
