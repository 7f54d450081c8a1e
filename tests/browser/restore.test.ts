import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SESSION_COOKIE } from "#server/auth/cookie.ts";
import { foundFirm, setUpLinkIn } from "#tests/soak/found-firm.ts";
import { run } from "#tests/support/command-line.ts";
import { flawsOf } from "./support/flaws.ts";
import { fixture, stage } from "./support/stage.ts";

const { folder, server, newPerson } = stage("serve");

const categoriesOnServer = () =>
  server
    .sql(
      "select c.name from lines l left join categories c on c.id = l.categoryId where l.position < 2 order by l.position",
    )
    .map(({ name }) => name);
const noteUpdatesWith = (text) => server.sql("select 1 from noteUpdates where instr(content, ?)", text);

test("a device that is ahead of a restored server resyncs, sends its unsent work and brings its notes back", async () => {
  const [{ token, workspaceId }] = await foundFirm(`http://localhost:${server.port}`, setUpLinkIn(server.output), []);
  const person = await newPerson();
  async function categorize(line, category) {
    await person.button(new RegExp(`Category of line ${line}`)).click();
    await person.pick(category);
    await person.button(`Category of line ${line}: ${category}`).waitFor();
  }
  await person.context.addCookies([{ name: SESSION_COOKIE, value: token, url: person.origin }]);
  await person.page.goto(`${person.origin}/w/${workspaceId}`);
  await person.untilSyncSays("Ready to work offline");
  await person.upload(fixture("ubl-invoice.xml"));
  await person.goTo("Bank transactions");
  await person.importStatement(fixture("camt053.xml"));
  await person.openInvoice("MW-2026-0412");
  await categorize(1, "Rent");
  await expect.poll(() => categoriesOnServer()[0]).toBe("Rent");
  const backup = join(folder, "firm.tar");
  const beforeBackup = Date.now();
  expect(run("backup", "--data", server.dataFolder, "--out", backup).status).toBe(0);
  const afterBackup = Date.now();

  await categorize(1, "Travel");
  await (await person.openTransaction("607.80")).fill("Typed after the backup.");
  await expect.poll(() => [categoriesOnServer()[0], noteUpdatesWith("after the backup").length]).toEqual(["Travel", 1]);
  await person.openInvoice("MW-2026-0412");
  await person.untilSyncSays("Up to date");
  await server.kill();
  await categorize(2, "Insurance");
  await person.untilSyncSays("1 change waiting");

  rmSync(server.dataFolder, { recursive: true });
  expect(run("restore", "--from", backup, "--data", server.dataFolder).status).toBe(0);
  expect(noteUpdatesWith("after the backup")).toEqual([]);
  await server.start();

  await person.button("Category of line 1: Rent").waitFor();
  await person.button("Category of line 2: Insurance").waitFor();
  await expect.poll(categoriesOnServer).toEqual(["Rent", "Insurance"]);
  // No note is open, so the device sends its text unasked.
  await expect.poll(() => noteUpdatesWith("after the backup")).toHaveLength(1);
  await person.untilSyncSays("Up to date");
  expect(await (await person.openTransaction("607.80")).inputValue()).toBe("Typed after the backup.");

  const [{ value: madeAt }] = server.sql("select value from facts where name = 'restoredTo'");
  expect(Date.parse(madeAt)).toBeGreaterThanOrEqual(beforeBackup);
  expect(Date.parse(madeAt)).toBeLessThanOrEqual(afterBackup);
  await person.page.reload();
  const time = new Date(madeAt).toLocaleTimeString("en-GB", { timeStyle: "short" });
  const banner = person.page.getByText(new RegExp(`restored from the backup of .*${time}`));
  await banner.waitFor();
  expect(await flawsOf(person.page)).toEqual([]);
  await person.button("Got it").click();
  await banner.waitFor({ state: "detached" });
  expect([server.errors, server.verify()]).toEqual([[], []]);
});
