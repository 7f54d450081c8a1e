import { beforeAll, describe, expect, test } from "vitest";
import { fixture, stage } from "./support/stage.ts";

describe("two accountants", () => {
  const { demoPerson } = stage();
  let miriam;
  let jonas;

  beforeAll(async () => {
    miriam = await demoPerson("Accountant admin");
    jonas = await demoPerson("Accountant");
    await miriam.upload(fixture("ubl-invoice.xml"));
    await miriam.goTo("Bank transactions");
    await miriam.importStatement(fixture("camt053.xml"));
  });

  test("see each other on a transaction, and each other's typing", async () => {
    const hers = await miriam.openTransaction("607.80");
    const his = await jonas.openTransaction("607.80");
    await miriam.sees("Jonas Weber is here too");
    await jonas.sees("Miriam Okafor is here too");
    await hers.fill("Paid by transfer.");
    await expect.poll(() => his.inputValue()).toBe("Paid by transfer.");
  });

  test("both keep their offline edits of one note, even if it is closed before they are back", async () => {
    for (const [person, key, text] of [
      [miriam, "End", " Checked 🧾."],
      [jonas, "Home", "Flour. "],
    ]) {
      person.line.cut();
      await person.untilSyncSays("Offline");
      await person.page.locator("textarea").press(key);
      await person.page.keyboard.type(text);
      await person.untilSyncSays("1 change waiting");
      await person.goTo("Home");
    }
    await jonas.page.reload();
    for (const person of [miriam, jonas]) person.line.mend();
    for (const person of [miriam, jonas]) await person.untilSyncSays("Up to date");
    for (const person of [miriam, jonas]) {
      const note = await person.openTransaction("607.80");
      await expect.poll(() => note.inputValue()).toBe("Flour. Paid by transfer. Checked 🧾.");
    }
  });

  test("get a verdict for each line when they categorize the same invoice apart", async () => {
    for (const person of [miriam, jonas]) await person.openInvoice("MW-2026-0412");
    await miriam.sees("Jonas Weber is here too");
    jonas.line.cut();
    await miriam.page.getByText("is here too").waitFor({ state: "detached" });
    await jonas.page.keyboard.press("a");
    await jonas.pick("Rent");
    for (const category of ["Travel", "Training"]) {
      await miriam.page.keyboard.press("c");
      await miriam.pick(category);
    }
    await miriam.button("Category of line 2: Training").waitFor();
    await miriam.untilSyncSays("Up to date");

    jonas.line.mend();
    await jonas.button("Category of line 1: Travel").waitFor();
    await miriam.button("Category of line 3: Rent").waitFor();
    await jonas.page.getByRole("link", { name: "2 need your attention" }).click();
    const card = (text) =>
      jonas.page.getByRole("listitem").filter({ hasText: `Miriam Okafor had already set the category to “${text}”.` });
    expect(await card("Travel").textContent()).toContain("category set to “Rent”");
    await card("Travel").getByRole("button", { name: "Use mine" }).click();
    await card("Training").getByRole("button", { name: "Keep theirs" }).click();
    await jonas.sees("Nothing needs your attention");
    await miriam.button("Category of line 1: Rent").waitFor();
    expect(await miriam.button("Category of line 2: Training").count()).toBe(1);
  });
});
