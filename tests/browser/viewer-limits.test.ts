import sharp from "sharp";
import { test } from "vitest";
import { makePdf } from "#tests/shared/readers/hybrid-pdf-sample.ts";
import { stage } from "./support/stage.ts";

const { demoPerson } = stage();

test("the viewer names the limit that a file passes", async () => {
  const jonas = await demoPerson("Accountant");
  const viewer = jonas.page.getByRole("region", { name: "Document", exact: true });
  const jpeg = await sharp({ create: { width: 8, height: 8, channels: 3, background: "white" } })
    .jpeg()
    .toBuffer();
  // Only the header is changed, to 20,000 pixels each way.
  jpeg.write("4e204e20", jpeg.indexOf("ffc0", 0, "hex") + 5, "hex");
  for (const [name, buffer, limit] of [
    ["poster.jpg", jpeg, "400 megapixels; at most 120"],
    ["book.pdf", makePdf({ pages: Array(2001).fill("x") }), "at most 2,000 pages"],
    ["packed.pdf", makePdf({ attached: { "a.bin": Buffer.alloc(260 * 1024 * 1024) } }), "more than 250 MB"],
  ]) {
    await jonas.goTo("Home");
    await jonas.sees("Latest uploads");
    await jonas.upload({ name, mimeType: "application/octet-stream", buffer });
    await jonas.page.getByRole("link", { name }).click();
    await viewer.getByText(limit).waitFor();
  }
});
