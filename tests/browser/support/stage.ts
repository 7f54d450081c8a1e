import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { reopenFixtureMonths } from "./fixture-months.ts";
import { Person } from "./person.ts";
import { ServerProcess } from "./server-process.ts";

export const fixture = (name) => join(import.meta.dirname, "../../fixtures", name);

/** A server and its people for one test file. A test fails if any of their pages logs an error. */
export function stage(command: "demo" | "serve" = "demo") {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-browser-"));
  const server = new ServerProcess(command, join(folder, "data"));
  const people: Person[] = [];

  beforeAll(async () => {
    await server.start();
    if (command === "demo") await reopenFixtureMonths(server);
  });
  afterEach(() => expect(people.flatMap((person) => person.errors.splice(0))).toEqual([]));
  afterAll(async () => {
    for (const person of people) {
      await person.closeBrowser();
      person.line.close();
    }
    await server.kill();
    rmSync(folder, { recursive: true, force: true });
  });

  async function newPerson(options = {}) {
    const person = new Person(server, join(folder, `profile-${people.length}`), options);
    people.push(person);
    await person.openBrowser();
    return person;
  }

  async function demoPerson(role, options = {}) {
    const person = await newPerson(options);
    await person.enterDemoAs(role);
    return person;
  }

  return { folder, server, newPerson, demoPerson };
}
