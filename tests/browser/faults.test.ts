import { randomBytes } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { SESSION_COOKIE } from "#server/auth/cookie.ts";
import { canMount, NO_MOUNT, smallDisk } from "#tests/faults/small-disk.ts";
import { foundFirm, setUpLinkIn } from "#tests/soak/found-firm.ts";
import { fileFacts } from "#tests/support/examples.ts";
import { damageCopy } from "./support/damage-copy.ts";
import { ServerProcess } from "./support/server-process.ts";
import { fixture, stage } from "./support/stage.ts";

const PHOTO_BYTES = 3_000_000;
const REPORT = "Profit and loss";

describe("faults on a device", () => {
  const { server, newPerson } = stage("serve");
  let person;
  let home;
  let invoiceUrl;

  const categoryOnServer = () =>
    server.sql("select c.name from lines l join categories c on c.id = l.categoryId where l.position = 0")[0]?.name;

  async function categorize(category) {
    await person.button(/Category of line 1/).click();
    await person.pick(category);
    await person.button(`Category of line 1: ${category}`).waitFor();
  }

  /** Resolves when the line has stalled with two thirds sent. Returns the check that the rest arrives, and only that. */
  async function beginUpload(name) {
    const buffer = Buffer.concat([Buffer.from("ffd8ffe0", "hex"), randomBytes(PHOTO_BYTES)]);
    const { line } = person;
    Object.assign(line, { sentBytes: 0, stallsAfterBytes: (PHOTO_BYTES * 2) / 3 });
    await person.upload({ name, mimeType: "image/jpeg", buffer });
    await expect.poll(() => line.isStalled).toBe(true);
    const arrived = () => server.sql("select sha256 from documents where fileName = ? and fileArrived", name);
    expect(arrived()).toEqual([]);
    return async () => {
      await expect.poll(arrived).toEqual([{ sha256: fileFacts(buffer).sha256 }]);
      expect(line.sentBytes).toBeLessThan(PHOTO_BYTES * 1.5);
    };
  }

  beforeAll(async () => {
    const [{ token, workspaceId }] = await foundFirm(`http://localhost:${server.port}`, setUpLinkIn(server.output), []);
    person = await newPerson();
    const expires = Date.now() / 1000 + 3600;
    await person.context.addCookies([{ name: SESSION_COOKIE, value: token, url: person.origin, expires }]);
    // Chromium saves a new cookie only after half a minute, or when it closes.
    await person.closeBrowser();
    await person.openBrowser(`/w/${workspaceId}`);
    await person.untilSyncSays("Ready to work offline");
    home = `${person.origin}/w/${workspaceId}`;
    await person.upload(fixture("ubl-invoice.xml"));
    await person.goTo("Bank transactions");
    await person.importStatement(fixture("camt053.xml"));
    await person.openInvoice("MW-2026-0412");
    invoiceUrl = person.page.url();
    await person.untilSyncSays("Up to date");
  });

  test("a browser that is killed in mid-edit and mid-upload keeps all that it had shown as saved", async () => {
    await person.goTo("Home");
    const expectArrival = await beginUpload("killed.jpg");
    await person.openInvoice("MW-2026-0412");
    await categorize("Rent");
    await (await person.openTransaction("607.80")).pressSequentially("Saved before the crash.");
    await person.untilSyncSays("Saved on this device");
    const unfinished = " And typed while it came".repeat(100);
    const typing = person.page.keyboard.type(unfinished).catch(() => "cut short");
    await expect.poll(() => person.page.locator("textarea").inputValue()).toContain("while");
    await person.killBrowser();
    expect(await typing).toBe("cut short");

    person.line.cut();
    await person.openBrowser(invoiceUrl);
    await person.button("Category of line 1: Rent").waitFor();
    const note = await (await person.openTransaction("607.80")).inputValue();
    expect(note).toContain("Saved before the crash.");
    expect(`Saved before the crash.${unfinished}`.slice(0, note.length)).toBe(note);
    expect(categoryOnServer()).toBeUndefined();

    person.line.mend();
    await expectArrival();
    await person.untilSyncSays("Up to date");
    expect(categoryOnServer()).toBe("Rent");
    expect(server.sql("select 1 from auditEntries where sentence like '%set to “Rent”%'")).toHaveLength(1);
    expect(server.sql("select 1 from noteUpdates where instr(content, 'before the crash')")).toHaveLength(1);
  });

  test("when the leading tab closes in mid-upload, another sends the rest", async () => {
    const second = await person.context.newPage();
    await second.goto(home);
    await person.goTo("Home");
    const expectArrival = await beginUpload("closed.jpg");
    await person.page.close();
    person.page = second;
    person.line.mend();
    await expectArrival();
    await person.untilSyncSays("Up to date");
  });

  test("offline, a copy whose list of files was being rewritten as its tab closed opens whole", async () => {
    await person.page.goto(invoiceUrl);
    await person.untilSyncSays("Up to date");
    person.line.cut();
    // The list is rewritten a few seconds after a start, by the next query.
    const spareSavedAt = () =>
      person.page.evaluate(async () => {
        const { value: copy } = await (await navigator.storage.getDirectory()).values().next();
        const spare = await copy.getFileHandle("spare-state.txt").catch(() => null);
        // The first spare is an empty file until it has been written.
        const file = await spare?.getFile();
        return file?.size ? file.lastModified : 0;
      });
    const startedAt = await person.page.evaluate(() => performance.timeOrigin);
    await expect.poll(spareSavedAt).toBeGreaterThan(startedAt);
    await person.page.goto(`${person.origin}/icon.svg`);
    expect(await person.page.evaluate(damageCopy, { target: "list", how: "truncate" })).toBe(1);

    await person.page.goto(invoiceUrl);
    await person.button("Category of line 1: Rent").waitFor();
    person.line.mend();
  });

  test.for([
    ["garbage in a table", { target: { table: REPORT }, how: "garbage" }, "Utilities"],
    ["a table cut short", { target: { table: REPORT }, how: "truncate" }, "Travel"],
    ["garbage in its list of files", { target: "list", how: "garbage" }, "Equipment"],
    ["all of it deleted", { target: "everything" }, "Insurance"],
  ])("offline, a copy with %s is given up, and rebuilt around the unsent work", async ([, damage, category]) => {
    // After a start, the write-ahead log cannot make good the damage to a table that has not been used since.
    await person.page.goto(invoiceUrl);
    await person.untilSyncSays("Up to date");
    person.line.cut();
    await categorize(category);
    await person.page.goto(`${person.origin}/icon.svg`);
    expect(await person.page.evaluate(damageCopy, damage)).toBeGreaterThan(0);

    await person.page.goto(`${home}/reports`);
    await person.sees("These books are not on this device yet");
    await person.untilSyncSays("1 change waiting");
    person.line.mend();
    await person.sees(REPORT);
    await person.openInvoice("MW-2026-0412");
    await person.button(`Category of line 1: ${category}`).waitFor();
    await expect.poll(categoryOnServer).toBe(category);
    // The worker logs why it gave the copy up.
    expect(
      person.errors.splice(0).filter((error) => !/invalid page|copy of the books is missing|JSON/.test(error)),
    ).toEqual([]);
  });

  test("a server with a full disk is called that, and gets the work once it has room", async ({ skip }) => {
    skip(!canMount, NO_MOUNT);
    const disk = await smallDisk(64);
    await server.kill("SIGTERM");
    cpSync(server.dataFolder, disk.fromOutside("data"), { recursive: true });
    const cramped = new ServerProcess("serve", join(disk.folder, "data"), { through: disk.through });
    onTestFinished(() => cramped.kill());
    cramped.port = server.port;
    await cramped.start();
    await person.page.goto(invoiceUrl);
    await person.untilSyncSays("Up to date");

    disk.fill();
    await categorize("Training");
    await person.untilSyncSays(/1 change waiting.*Server is full/);
    await person.sees("The server has no room left");
    disk.makeRoom();
    await person.untilSyncSays("Up to date");
    await person.button("Category of line 1: Training").waitFor();
  });
});
