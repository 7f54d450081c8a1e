import { once } from "node:events";
import { request } from "node:http";
import { expect, test } from "vitest";
import { render } from "#server/mail/render.ts";
import { askForReset, changeName } from "#shared/api/auth.ts";
import { approveJoinRequest, getFirmSettings, rejectJoinRequest } from "#shared/api/firms.ts";
import { requestToJoin } from "#shared/api/workspaces.ts";
import { startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { invitee, sendBatch } from "#tests/support/invitations.ts";
import { linkIn, startMailServer } from "#tests/support/mail.ts";

const PUBLIC = "https://books.example.com";
const hrefsIn = (html: string) => [...html.matchAll(/<a href="([^"]*)"/g)].map(([, href]) => href);

/** `collect` takes the mail that has been sent since it last did, ordered by recipient. */
async function startMailing(settings = { publicUrl: PUBLIC }) {
  const smtp = await startMailServer();
  const firm = await startFirm({ smtpUrl: smtp.url, ...settings });
  async function collect() {
    await firm.idle();
    return smtp.received.splice(0).sort((a, b) => a.recipients[0].localeCompare(b.recipients[0]));
  }
  return { firm, collect };
}

test("an invitation greets by name if there is one, and carries its own link in text and HTML", async () => {
  const { firm, collect } = await startMailing();
  const invitees = [
    invitee("anna@example.com", "clientOwner", "Anna"),
    invitee("bo@example.com", "clientMember", "  "),
  ];
  const { mailed, results } = await sendBatch(firm, "accountantAdmin", "workspace", invitees);
  expect(mailed).toBe(true);
  const [anna, bo] = await collect();
  expect(anna).toMatchObject({
    recipients: ["anna@example.com"],
    from: { value: [{ address: "counterfoil@books.example.com" }] },
    subject: "Ada invited you to Lindenhof Bakery",
    html: expect.stringContaining("<p>Hi Anna,</p>"),
  });
  expect(anna.text.split("\n\n")).toEqual([
    "Hi Anna,",
    "Ada invited you to join Lindenhof Bakery, whose books Ashgrove Accounting keeps in Counterfoil. Your role: client owner.",
    `Accept the invitation:\n${results[0].link}`,
    "The link works once, for anna@example.com, and expires after 14 days.\n",
  ]);
  expect(bo).toMatchObject({
    text: expect.stringMatching(/^Hi there,\n/),
    html: expect.stringContaining("<p>Hi there,</p>"),
  });
  expect([anna, bo].map(({ html }) => hrefsIn(html))).toEqual(results.map(({ link }) => [link]));
  expect(results[0].link.startsWith(`${PUBLIC}/invitation/`)).toBe(true);
});

test("addresses in the message are clickable, and all else that people wrote is escaped", async () => {
  const { firm, collect } = await startMailing();
  await httpAs(firm, "guest").must(changeName, {}, { name: "<i>Gus</i> https://name.example" });
  const message = 'Größe & <script>alert(1)</script>\nSee https://example.com/a?b=1&c=2. <a href="javascript:x">';
  const { results } = await sendBatch(
    firm,
    "guest",
    "firm",
    [invitee("anna@example.com", "member", "<img src=x>")],
    message,
  );
  const [{ html, text }] = await collect();
  expect(hrefsIn(html)).toEqual(["https://example.com/a?b=1&amp;c=2", results[0].link]);
  expect(html).toContain("Größe &amp; &lt;script&gt;alert(1)&lt;/script&gt;<br>See <a ");
  expect([...new Set(html.match(/(?<=<)\w+/g))].sort()).toEqual(["a", "blockquote", "body", "br", "div", "html", "p"]);
  expect(text).toContain(message.replace(/^/gm, "> "));
});

test.for([
  ["(see https://example.com/a), then", ["https://example.com/a"]],
  ["https://example.com/Tax_(law)!", ["https://example.com/Tax_(law)"]],
  ["HTTP://a.example, www.b.example/c.", ["HTTP://a.example", "https://www.b.example/c"]],
  ['https://example.com/"onmouseover="x', ["https://example.com/"]],
  ["<https://example.com/it's>", ["https://example.com/it&#39;s"]],
  ["javascript:alert(1) data:text/html,x https:// awww.nice", []],
])("the links in %s", async ([quote, hrefs]) => {
  const { html } = await render({ to: { email: "anna@example.com", name: null }, subject: "", lead: "", quote });
  expect(hrefsIn(html)).toEqual(hrefs);
});

test("no name or address adds a header, a recipient or a paragraph", async () => {
  const { firm, collect } = await startMailing();
  const name = 'Eve" <eve@example.com>,\r\nBcc: eve@example.com\r\n\r\nPay now';
  await httpAs(firm, "guest").must(changeName, {}, { name });
  const emails = ["anna@example.com", "a@example.com\r\nBcc: eve@example.com", "a@example.com,eve@example.com"];
  const { results } = await sendBatch(
    firm,
    "guest",
    "firm",
    emails.map((email) => invitee(email, "member", name)),
  );
  expect(results.map((result) => "link" in result)).toEqual([true, false, false]);

  const [mail, ...others] = await collect();
  const flat = 'Eve" <eve@example.com>, Bcc: eve@example.com Pay now';
  expect([mail.recipients, others]).toEqual([["anna@example.com"], []]);
  expect(mail.to.value).toEqual([{ address: "anna@example.com", name: flat }]);
  expect([...mail.headers.keys()].sort()).toEqual([
    "content-type",
    "date",
    "from",
    "message-id",
    "mime-version",
    "subject",
    "to",
  ]);
  expect(mail.subject).toBe(`${flat} invited you to Ashgrove Accounting`);
  expect(mail.text.split("\n\n")).toHaveLength(4);
});

test("a request goes to every admin of the firm, and each decision to the person who asked", async () => {
  const { firm, collect } = await startMailing();
  const gus = httpAs(firm, "guest");
  async function ask() {
    await httpAs(firm, "colleague").must(requestToJoin, firm);
    const asked = (await collect()).map((mail) => [mail.recipients, mail.subject, linkIn(mail)]);
    const usual = ["Mia asks to join Lindenhof Bakery", `${PUBLIC}/firms/${firm.id}/settings`];
    expect(asked).toEqual(["ada", "gus"].map((name) => [[`${name}@example.com`], ...usual]));
    return { requestId: (await gus.must(getFirmSettings, { firmId: firm.id })).joinRequests[0].id };
  }

  expect(await gus.must(rejectJoinRequest, await ask(), { reason: "Staff < 3" })).toEqual({ mailed: true });
  expect(await collect()).toMatchObject([
    {
      recipients: ["mia@example.com"],
      text: "Hi Mia,\n\nGus rejected your request to join Lindenhof Bakery, with this reason:\n\n> Staff < 3\n",
      html: expect.stringContaining("Staff &lt; 3"),
    },
  ]);
  await gus.must(approveJoinRequest, await ask());
  expect((await collect()).map((mail) => [mail.recipients, mail.subject, linkIn(mail)])).toEqual([
    [["mia@example.com"], "Your request to join Lindenhof Bakery was approved", `${PUBLIC}/w/${firm.workspaceId}`],
  ]);
});

test.for([PUBLIC, undefined])("a forged Host header reaches no link, with the public address %s", async (publicUrl) => {
  const { firm, collect } = await startMailing({ publicUrl });
  const forged = { host: "forged.example", origin: "http://forged.example", "x-forwarded-host": "forged.example" };
  const asking = request(`${firm.url}/api/password-resets`, { method: "POST", headers: forged, agent: false });
  const [response] = await once(asking.end(JSON.stringify({ email: "ben@example.com" })), "response");
  expect(response.resume().statusCode).toBe(200);
  await new HttpClient(firm).must(askForReset, {}, { email: "ada@example.com" });

  const mails = await collect();
  const origin = publicUrl ?? firm.url.replace("127.0.0.1", "localhost");
  expect(mails.map((mail) => new URL(linkIn(mail)).origin)).toEqual([origin, origin]);
  expect(JSON.stringify(mails)).not.toContain("forged");
});
