import sharp from "sharp";
import { expect, test } from "vitest";
import { takeWebpOrientation } from "#client/viewer/webp-orientation.ts";

const picture = () => sharp({ create: { width: 3, height: 2, channels: 3, background: "white" } }).webp();

test("takes the tag out, so that no browser applies it a second time", async () => {
  const tagged = await picture().withMetadata({ orientation: 6 }).toBuffer();
  const { content, orientation } = await takeWebpOrientation(new Blob([tagged]));
  expect(orientation).toBe(6);
  expect(await sharp(await content.arrayBuffer()).metadata()).toMatchObject({ width: 3, orientation: 1 });
});

test("leaves a picture as it is if its tag is missing or cut off", async () => {
  const tagged = await picture().withMetadata({ orientation: 6 }).toBuffer();
  for (const bytes of [await picture().toBuffer(), tagged.subarray(0, tagged.indexOf("EXIF") + 18)]) {
    const content = new Blob([bytes]);
    expect(await takeWebpOrientation(content)).toEqual({ content, orientation: 1 });
  }
});

test("an orientation that EXIF does not have counts as upright", async () => {
  const tagged = await picture().withMetadata({ orientation: 6 }).toBuffer();
  const tag = tagged.indexOf(Buffer.from("1201030001000000", "hex"));
  tagged.writeUInt16LE(9, tag + 8);
  expect((await takeWebpOrientation(new Blob([tagged]))).orientation).toBe(1);
});
