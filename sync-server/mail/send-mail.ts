import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { newId } from "#shared/values/id.ts";
import { oneLine } from "#shared/values/text.ts";
import { publicAddress } from "../auth/links.ts";
import type { Services } from "../services.ts";
import { letterFor } from "./letters.ts";
import type { QueuedMail } from "./mail-job.ts";
import { render } from "./render.ts";

export const MAIL_FOLDER = "mail";

const TIMEOUTS = { connectionTimeout: 20_000, greetingTimeout: 20_000, socketTimeout: 60_000 };

/** Sends by SMTP or, if there is none, writes an .eml file in the data folder. Throws if it should be tried again. */
export async function sendMail(services: Services, queued: QueuedMail): Promise<void> {
  const letter = await letterFor(services, queued);
  if (!letter) return;
  const { createTransport } = await import("nodemailer");
  const { smtpUrl, mailFrom, dataFolder } = services.settings;
  const message = {
    from: mailFrom ?? {
      name: "Counterfoil",
      address: `counterfoil@${new URL(await publicAddress(services.db)).hostname}`,
    },
    to: { name: oneLine(letter.to.name ?? ""), address: letter.to.email },
    subject: oneLine(letter.subject),
    ...(await render(letter)),
  };
  if (smtpUrl) return void (await createTransport({ url: smtpUrl, ...TIMEOUTS }).sendMail(message));

  const written = await createTransport({ streamTransport: true, buffer: true, newline: "windows" }).sendMail(message);
  const folder = join(dataFolder, MAIL_FOLDER);
  const path = join(folder, `${services.now().toISOString().replaceAll(":", "-")}-${queued.about}-${newId()}`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(path, written.message, { mode: 0o600, flush: true });
  await rename(path, `${path}.eml`);
}
