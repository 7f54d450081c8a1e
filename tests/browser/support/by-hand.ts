import { newId } from "#shared/values/id.ts";

/** Sends commands over a socket of the page's own making, as someone at the browser's console could. */
export function pushByHand(page, workspaceId, calls) {
  const commands = calls.map((call) => ({ id: newId(), version: 1, madeAt: new Date().toISOString(), ...call }));
  return page.evaluate(
    async ({ workspaceId, commands }) => {
      const { account } = await (await fetch("/api/session")).json();
      const socket = new WebSocket(`ws://${location.host}/sync`);
      socket.onopen = () => {
        socket.send(JSON.stringify({ type: "hello", protocol: 1, userId: account.user.id }));
        socket.send(JSON.stringify({ type: "push", workspaceId, commands }));
      };
      return new Promise((resolve) => {
        socket.onmessage = ({ data }) => JSON.parse(data).verdicts && resolve(JSON.parse(data).verdicts);
      }).finally(() => socket.close());
    },
    { workspaceId, commands },
  );
}
