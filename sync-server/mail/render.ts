import { html } from "hono/html";
import { oneLine } from "#shared/values/text.ts";

/** A mail's content as plain text. Rendering escapes all of it. */
export interface Letter {
  to: { email: string; name: string | null };
  subject: string;
  lead: string;
  /** A person's own words. */
  quote?: string | null;
  action?: { label: string; url: string };
  closing?: string;
}

/** Up to the last character that is not the sentence's own punctuation. A bracket counts if the address opened it. */
const WEB_ADDRESS =
  /((?:https?:\/\/|(?<![\w@.-])www\.)(?:[^\s<>"()]|\([^\s<>"()]*\))*(?:[^\s<>"().,;:!?'’”\]]|\([^\s<>"()]*\)))/i;

type Html = ReturnType<typeof html>;

function linkTo(address: string): Html {
  return html`<a href="${/^www/i.test(address) ? "https://" : ""}${address}">${address}</a>`;
}

function withLinks(text: string): Html[] {
  return text
    .split(/\r?\n/)
    .flatMap((line, number) => [
      ...(number > 0 ? [html`<br>`] : []),
      ...line.split(WEB_ADDRESS).map((part, index) => (index % 2 === 1 ? linkTo(part) : html`${part}`)),
    ]);
}

export async function render({ to, lead, quote, action, closing }: Letter): Promise<{ text: string; html: string }> {
  // Names may hold line breaks, with which they could pose as a paragraph of ours.
  const greeting = `Hi ${oneLine(to.name ?? "there")},`;
  const quoted = (quote || null)?.replaceAll("\r\n", "\n").replace(/^/gm, "> ");
  const text = [greeting, oneLine(lead), quoted, action && `${action.label}:\n${action.url}`, closing];
  const page = await html`<!doctype html>
<html lang="en"><body style="margin:0;padding:24px;background:#f4f4f2;color:#1b1d1c;font:15px/1.5 system-ui,sans-serif">
<div style="max-width:520px;margin:auto;padding:12px 28px;background:#fff;border-radius:10px">
<p>${greeting}</p>
<p>${lead}</p>
${quote && html`<blockquote style="margin:0;padding-left:14px;border-left:3px solid #d2d3cf">${withLinks(quote)}</blockquote>`}
${action && html`<p style="margin:24px 0"><a href="${action.url}" style="padding:10px 16px;background:#0b6b57;color:#fff;border-radius:6px;text-decoration:none">${action.label}</a></p>`}
${closing && html`<p style="color:#5f6461;font-size:13px">${closing}</p>`}
</div></body></html>`;
  return { text: `${text.filter(Boolean).join("\n\n")}\n`, html: page.toString() };
}
