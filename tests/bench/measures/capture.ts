import { once } from "node:events";
import { createServer, request } from "node:http";
import { join } from "node:path";
import sharp from "sharp";
import { Person } from "#tests/browser/support/person.ts";
import { type Measure, median, SMALL } from "../bench.ts";
import { PASSWORD } from "../seed/firm.ts";

const PHONE = { viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true };

/** Counts the bodies that the page loads. Workers' scripts never arrive, so saving cannot depend on them. */
async function countingProxy(bench, server) {
  const counted = { port: 0, bytes: 0 };
  const proxy = createServer((asked, answer) => {
    const { method, url: path, headers } = asked;
    if (/worker/.test(headers["sec-fetch-dest"] ?? "")) return;
    const passed = request({ host: "127.0.0.1", port: server.port, method, path, headers }, (given) => {
      given.on("data", (chunk) => (counted.bytes += chunk.length));
      given.pipe(answer.writeHead(given.statusCode, given.headers));
    });
    asked.pipe(passed);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  bench.atEnd(() => proxy.close().closeAllConnections());
  return Object.assign(counted, { port: proxy.address().port });
}

export const measure: Measure = {
  keys: ["captureKb"],
  async run(bench) {
    const firm = await bench.serve(SMALL);
    const buffer = await sharp({ create: { width: 600, height: 900, channels: 3, background: "white" } })
      .jpeg()
      .toBuffer();
    const { kilobytes } = await bench.inTurn({
      async kilobytes() {
        const proxy = await countingProxy(bench, firm.server);
        const client = new Person(proxy, join(await bench.folder(), "profile"), PHONE);
        bench.atEnd(() => client.closeBrowser().then(() => client.line.close()));
        await client.openBrowser();
        await client.page.getByLabel("E-mail").fill(firm.workspaces[0].people[1].email);
        await client.page.getByLabel("Password").fill(PASSWORD);
        await client.button("Sign in").click();
        await client.upload({ name: "receipt.jpg", mimeType: "image/jpeg", buffer });
        await client.sees("1 document saved.");
        await client.closeBrowser();
        return proxy.bytes / 1000;
      },
    });
    return [
      { key: "captureKb", value: median(kilobytes), detail: "From a first visit, through sign-in, to a saved photo" },
    ];
  },
};
