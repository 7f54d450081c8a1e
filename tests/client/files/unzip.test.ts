import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { decodeEntryName } from "#client/files/entry-name.ts";
import { unzip } from "#client/files/unzip.ts";

const zip = (entries, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, strToU8(text)])), { level }),
  );
const list = (bytes) => unzip(new File([bytes], "May.zip"), "de");
const CENTRAL_HEADER = Buffer.from("504b0102", "hex");

test("files come out byte for byte, without folders and by-products", async () => {
  const byProducts = { "__MACOSX/a/._one.pdf": "x", "a/.DS_Store": "x", "Thumbs.db": "x", "a/~$b.docx": "x", "a/": "" };
  const offered = await list(zip({ ...byProducts, "a/one.pdf": "first", "..\\two.pdf": "second" }));
  expect(offered.map(({ label }) => label)).toEqual(["a/one.pdf in May.zip", "../two.pdf in May.zip"]);
  const files = await Promise.all(offered.map(({ open }) => open()));
  expect(files.map(({ name }) => name)).toEqual(["one.pdf", "two.pdf"]);
  expect(await Promise.all(files.map((file) => file.text()))).toEqual(["first", "second"]);
});

test("a legacy name is decoded", async () => {
  const bytes = Buffer.from(zip({ "M#ller.pdf": "x" }, 0).toString("latin1").replaceAll("M#l", "M\x81l"), "latin1");
  expect((await (await list(bytes))[0].open()).name).toBe("Müller.pdf");
});

test.each([
  ["4d75cc886c6c6572", "en", "Müller"],
  ["477294e165", "de", "Größe"],
  ["4772f6df65", "de", "Größe"],
  ["728267756c", "fr", "régul"],
  ["668b746572fb", "hu", "főterű"],
  ["91e7a5e2", "ru", "Счет"],
  ["97cc8efb8f91", "ja", "領収書"],
])("the name %s reads, in %s, as %s", (hex, language, name) => {
  expect(decodeEntryName(Buffer.from(hex, "hex"), language)).toBe(name);
});

test.each([
  ["a wrong checksum", (bytes, at) => bytes.writeUInt32LE(1, at + 16), /damaged/],
  ["more content than is declared", (bytes, at) => bytes.writeUInt32LE(10, at + 24), /damaged/],
  ["too much content", (bytes, at) => bytes.writeUInt32LE(60_000_000, at + 24), /larger than 50 MB/],
  ["a password", (bytes, at) => bytes.writeUInt16LE(1, at + 8), /password/],
])("an entry with %s is refused, and the next is not", async (_, spoil, reason) => {
  const bytes = zip({ "bad.pdf": "0".repeat(1_000_000), "good.pdf": "fine" });
  spoil(bytes, bytes.indexOf(CENTRAL_HEADER));
  const [bad, good] = await list(bytes);
  await expect(bad.open()).rejects.toThrow(reason);
  expect(await (await good.open()).text()).toBe("fine");
});

test("an archive is refused as a whole, with the reason", async () => {
  const many = (length) => zip(Object.fromEntries(Array.from({ length }, (_, index) => [`${index}.pdf`, "x"])), 0);
  expect(await list(many(1000))).toHaveLength(1000);
  await expect(list(many(1001))).rejects.toThrow("more than 1,000 files");
  await expect(list(many(0))).rejects.toThrow("no files");
  await expect(list(many(3).subarray(0, 100))).rejects.toThrow("damaged or incomplete");
  await expect(list(zip({ "[Content_Types].xml": "<a/>" }))).rejects.toThrow("Office document");
  await expect(unzip({ size: 200 * 1024 * 1024 + 1 }, "en")).rejects.toThrow("larger than 200 MB");
});
