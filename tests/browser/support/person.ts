import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type BrowserContext, chromium, type Page } from "playwright-core";
import { findChromium } from "./find-chromium.ts";
import { Line } from "./line.ts";

export const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-sync",
];
const PATIENCE_MS = 90_000;
/** What a browser logs by itself whenever the server is away or says no. */
const NETWORK_NOISE = /Failed to load resource|WebSocket connection to|net::ERR_|fetching the script/;

/** Someone with a browser of their own, whose profile outlives it. */
export class Person {
  readonly line: Line;
  readonly errors: string[] = [];
  context: BrowserContext;
  page: Page;

  constructor(
    server,
    readonly profile: string,
    readonly options = {},
  ) {
    this.line = new Line(server);
  }

  get origin() {
    return `http://localhost:${this.line.port}`;
  }

  async openBrowser(path = "/") {
    if (!this.line.port) await this.line.open();
    this.context = await chromium.launchPersistentContext(this.profile, {
      executablePath: findChromium(),
      args: FLAGS,
      viewport: { width: 1440, height: 900 },
      locale: "en-GB",
      ...this.options,
    });
    this.context.setDefaultTimeout(PATIENCE_MS);
    this.context.on("weberror", (error) => this.errors.push(String(error.error())));
    this.context.on("console", (message) => {
      if (message.type() === "error" && !NETWORK_NOISE.test(message.text()))
        this.errors.push(`${message.text()} (${message.location().url})`);
    });
    this.page = this.context.pages()[0];
    await this.page.goto(new URL(path, this.origin).href);
  }

  closeBrowser() {
    return this.context?.close();
  }

  /** SIGKILL to the browser and all its processes, which Playwright has started as a group of their own. */
  async killBrowser() {
    const session = await this.context.browser().newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const closed = this.context.waitForEvent("close");
    process.kill(-processInfo.find(({ type }) => type === "browser").id, "SIGKILL");
    await closed;
  }

  button(name, page = this.page) {
    return page.getByRole("button", { name, exact: typeof name === "string" });
  }

  async enterDemoAs(role) {
    await this.button(role).click();
    await this.untilSyncSays("Ready to work offline");
  }

  goTo(section, page = this.page) {
    return page.getByRole("navigation").getByRole("link", { name: section, exact: true }).click();
  }

  untilSyncSays(text, page = this.page) {
    return page.getByRole("status", { name: "Sync state" }).filter({ hasText: text }).waitFor();
  }

  sees(text, page = this.page) {
    return page.getByText(text).first().waitFor();
  }

  /** Chooses in the picker that has just been opened. */
  async pick(text, page = this.page) {
    await page.getByRole("dialog").getByRole("combobox").fill(text);
    await page.getByRole("option", { selected: true }).filter({ hasText: text }).waitFor();
    await page.keyboard.press("Enter");
    await page.getByRole("dialog").waitFor({ state: "detached" });
  }

  async openInvoice(number, page = this.page) {
    await this.goTo("Invoices", page);
    await page.getByLabel("Search invoices").fill(number);
    await page.getByRole("row").filter({ hasText: number }).getByRole("link").click();
    await page.getByRole("table", { name: "Lines" }).waitFor();
  }

  async openTransaction(search, page = this.page) {
    await this.goTo("Bank transactions", page);
    await page.getByLabel("Search transactions").fill(search);
    await page.getByRole("row").filter({ hasText: search }).first().click();
    const note = page.getByLabel("Internal note", { exact: true }).and(page.locator("textarea"));
    await note.waitFor();
    return note;
  }

  upload(...files) {
    return this.page.locator("input[type=file][multiple]").first().setInputFiles(files);
  }

  /** From a page that takes statements, and through the preview. */
  async importStatement(file) {
    await this.page.getByRole("link", { name: "Statements" }).waitFor();
    await this.upload(file);
    const preview = this.page.getByRole("dialog");
    await preview.getByRole("button", { name: "Import", exact: true }).click();
    await preview.waitFor({ state: "detached" });
  }

  /** Whether any file of the closed browser's profile holds this text. */
  hasStored(text) {
    const files = readdirSync(this.profile, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    return files.some((file) => {
      const content = readFileSync(join(file.parentPath, file.name));
      return content.includes(text) || content.includes(text, 0, "utf16le");
    });
  }

  /** The names of the page's databases, private files and localStorage items. */
  storageNames() {
    return this.page.evaluate(async () => {
      const names = [...(await indexedDB.databases()).map(({ name }) => name), ...Object.keys(localStorage)];
      for await (const name of (await navigator.storage.getDirectory()).keys()) names.push(name);
      return names;
    });
  }
}
