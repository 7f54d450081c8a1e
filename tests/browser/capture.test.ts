import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CuttingProxy } from "#tests/support/cutting-proxy.ts";
import { fixture, stage } from "./support/stage.ts";

const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
const photo = (name, bytes) => file(name, Buffer.concat([Buffer.from("ffd8ffe0", "hex"), randomBytes(bytes)]));

describe("capture on a phone", () => {
  const { server, newPerson } = stage();
  const proxy = new CuttingProxy(server);
  let person;
  let home;

  const arrived = (name) => server.sql("select 1 from documents where fileName = ? and fileArrived", name).length;

  beforeAll(async () => {
    await proxy.open();
    person = await newPerson({ viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true });
  });
  afterAll(() => proxy.close());

  test("a receipt reaches the server before PGlite has loaded", async () => {
    const held = [];
    await person.context.route(/\.wasm$/, (route) => held.push(route));
    await person.page.goto(`http://localhost:${proxy.port}`);
    await person.button("Client member").click();
    await person.sees("Take a photo");
    await person.upload(photo("first.jpg", 100_000));
    await person.page.getByRole("listitem").filter({ hasText: "first.jpg" }).getByText("Received").waitFor();
    expect(arrived("first.jpg")).toBe(1);

    await Promise.all(held.map((route) => route.continue()));
    await person.context.unrouteAll();
    await person.untilSyncSays("Up to date");
    await expect.poll(() => person.page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
    home = person.page.url();
  });

  test("Chromium finds the app installable", async () => {
    const obstacles = async (page) =>
      (await (await person.context.newCDPSession(page)).send("Page.getInstallabilityErrors")).installabilityErrors;
    expect(await obstacles(person.page)).toEqual([]);
    const blank = await person.context.newPage();
    expect(await obstacles(blank)).not.toEqual([]);
    await blank.close();
  });

  test("an upload shows in every tab, and outlives cuts and a closed browser", async () => {
    const second = await person.context.newPage();
    await second.goto(home);
    Object.assign(proxy, { cutEveryBytes: 200_000, sentBytes: 0 });
    await person.upload(photo("large.jpg", 5_000_000));
    await person.sees(/Sending, [1-9]\d%/, second);
    await person.closeBrowser();
    await person.openBrowser(home);
    await expect.poll(() => arrived("large.jpg")).toBe(1);
    expect(proxy.cuts).toBeGreaterThan(20);
    // What is in flight at a cut grows with the machine's load. The transfers' own test holds the tighter bound.
    expect(proxy.sentBytes / 5_000_000).toBeLessThanOrEqual(1.5);
    proxy.cutEveryBytes = Number.POSITIVE_INFINITY;
  });

  test("a ZIP gives its documents, and names what was left out", async () => {
    const [invoice, statement] = ["ubl-invoice.xml", "camt053.xml"].map((name) => readFileSync(fixture(name)));
    await person.sees("Latest uploads");
    await person.upload(
      file("May.zip", zipSync({ "a.xml": invoice, "b.xml": statement, "c.pdf": Buffer.from("GIF89a") })),
    );
    await person.sees("b.xml in May.zip was not saved. It is a bank statement");
    await person.sees("c.pdf in May.zip was not saved. This is a GIF image");
    await expect.poll(() => arrived("a.xml")).toBe(1);
    await person.untilSyncSays("Up to date");

    await person.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([text], "pasted.xml"));
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, `${invoice}`);
    await person.sees("pasted.xml had been uploaded already");
  });

  test("one tap on Withdraw loses nothing: it asks first", async () => {
    await person.upload(photo("mistake.jpg", 1000));
    await expect.poll(() => arrived("mistake.jpg")).toBe(1);
    await person.button("Withdraw mistake.jpg").tap();
    await person.button("Cancel").tap();
    await person.untilSyncSays(/Up to date|Ready to work offline/);
    expect(arrived("mistake.jpg")).toBe(1);
    await person.button("Withdraw mistake.jpg").tap();
    await person.button("Withdraw it").tap();
    await expect.poll(() => arrived("mistake.jpg")).toBe(0);
  });

  test("a full device says so, and loses nothing that it had saved", async () => {
    // Chromium remembers for a while how much room IndexedDB has, so the quota is set before the app opens.
    await person.closeBrowser();
    await person.openBrowser("about:blank");
    const devTools = await person.context.newCDPSession(person.page);
    const { origin } = new URL(home);
    await person.page.goto(`${origin}/icon.svg`);
    const { usage } = await devTools.send("Storage.getUsageAndQuota", { origin });
    await devTools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: usage + 10_000_000 });
    await server.kill();
    await person.page.goto(home);
    await person.sees("Latest uploads");
    await person.upload(photo("saved.jpg", 100_000), photo("too much.jpg", 20_000_000));
    await person.sees("too much.jpg was not saved. This device has no room left");

    await server.start();
    await expect.poll(() => arrived("saved.jpg")).toBe(1);
    await person.untilSyncSays("Up to date");
    expect(server.sql("select 1 from documents where fileName = 'too much.jpg'")).toEqual([]);
  });
});
