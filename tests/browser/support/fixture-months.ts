import { WebSocket } from "ws";
import { newId } from "#shared/values/id.ts";

/** The invoices and statements in tests/fixtures are dated in these. */
const MONTHS = ["2026-03", "2026-04"];

/** Has the demo's admin reopen them, so that a fixture is no late arrival. A month that is open stays as it is. */
export async function reopenFixtureMonths(server) {
  const origin = `http://localhost:${server.port}`;
  const signedIn = await fetch(`${origin}/api/demo/session`, {
    method: "POST",
    headers: { origin },
    body: JSON.stringify({ role: "accountantAdmin" }),
  });
  const cookie = signedIn.headers.getSetCookie()[0].split(";")[0];
  const { account } = await (await fetch(`${origin}/api/session`, { headers: { cookie } })).json();
  const [{ id: workspaceId }] = server.sql("select id from workspaces order by createdAt");
  const commands = MONTHS.map((month) => ({
    id: newId(),
    name: "month.reopen",
    version: 1,
    madeAt: new Date().toISOString(),
    input: { month, reason: "More paperwork has turned up." },
  }));
  const socket = new WebSocket(`ws://localhost:${server.port}/sync`, { headers: { origin, cookie } });
  socket.on("open", () => {
    socket.send(JSON.stringify({ type: "hello", protocol: 1, userId: account.user.id }));
    socket.send(JSON.stringify({ type: "push", workspaceId, commands }));
  });
  const verdicts = await new Promise<{ problems: unknown[] }[]>((resolve, reject) => {
    socket.on("message", (data) => JSON.parse(String(data)).verdicts && resolve(JSON.parse(String(data)).verdicts));
    socket.on("error", reject).on("close", reject);
  }).finally(() => socket.close());
  const problems = verdicts.flatMap((verdict) => verdict.problems);
  if (problems.length > 0) throw new Error(`The months were not reopened: ${JSON.stringify(problems)}`);
}
