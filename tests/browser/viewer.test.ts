import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { makePdf } from "#tests/shared/readers/hybrid-pdf-sample.ts";
import { fixture, stage } from "./support/stage.ts";

const { server, demoPerson } = stage();

async function cachedIds() {
  const { name } = (await indexedDB.databases()).find((database) => database.name.startsWith("counterfoil-files-"));
  const answer = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const db = await answer(indexedDB.open(name));
  const held = await answer(db.transaction("held").objectStore("held").getAll());
  db.close();
  return held.map(({ id }) => id);
}

/** The quarter of a drawn page that holds its ink. */
function inkCorner(canvas) {
  const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const pixel = data.findIndex((value) => value < 100) / 4;
  if (pixel < 0) return "blank";
  return `${pixel / width < height / 2 ? "top" : "bottom"} ${pixel % width < width / 2 ? "left" : "right"}`;
}

test("an accountant sees documents offline that were fetched ahead, within a budget", async () => {
  const jonas = await demoPerson("Accountant");
  const { page } = jonas;
  const viewer = page.getByRole("region", { name: "Document", exact: true });
  const canvasOf = (name) => viewer.getByRole("img", { name }).locator("canvas");

  const pdf = makePdf({
    pages: ["One", "Two"],
    attached: { "factur-x.xml": readFileSync(fixture("cii-invoice.xml")) },
  });
  await jonas.upload(
    { name: "oven.pdf", mimeType: "application/pdf", buffer: pdf },
    { name: "paprika.xml", mimeType: "text/xml", buffer: readFileSync(fixture("nav-invoice.xml")) },
  );
  await jonas.sees("Ofentechnik Rößler KG");
  await jonas.sees("Szőregi Fűszermalom Kft.");
  await jonas.untilSyncSays(/Up to date|Ready to work offline/);
  const isCached = async (name) => {
    const [{ id }] = server.sql("select id from documents where fileName = ?", name);
    return (await page.evaluate(cachedIds)).includes(id);
  };
  await expect
    .poll(async () => (await isCached("oven.pdf")) && isCached("paprika.xml"), { timeout: 90_000 })
    .toBe(true);

  jonas.line.cut();
  await page.reload();
  await jonas.openInvoice("SZM-2026/0418");
  await viewer.getByRole("cell", { name: "Őrölt paprika" }).waitFor();
  await jonas.openInvoice("OT-7731");
  expect(await canvasOf("Page 1").evaluate(inkCorner)).toBe("top left");
  await page.keyboard.press("]");
  await viewer.getByText("2 / 2").waitFor();
  await page.keyboard.press("+");
  await jonas.button("125%").waitFor();
  await page.keyboard.press("Shift+R");
  await expect.poll(() => canvasOf("Page 2").evaluate(inkCorner)).toBe("top right");
  const download = page.waitForEvent("download");
  await jonas.button("Download the original").click();
  expect(readFileSync(await (await download).path())).toEqual(pdf);

  await jonas.goTo("Settings");
  await page.getByRole("link", { name: "Storage" }).click();
  await page.getByLabel("Storage budget").selectOption("Keep no documents");
  await jonas.sees(/^0 of \d+ documents on this device/);
  await jonas.openInvoice("OT-7731");
  await viewer.getByText("Not on this device", { exact: true }).waitFor();
  jonas.line.mend();
  await canvasOf("Page 1").waitFor();
});
