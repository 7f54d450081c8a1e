import { setTimeout as pause } from "node:timers/promises";
import { editLines } from "#shared/invoices/edit.ts";
import { Visit } from "#tests/soak/servers.ts";
import { envelope } from "#tests/support/protocol-client.ts";
import { type Measure, median, SMALL } from "../bench.ts";
import { atSignIn, signIn } from "../browser/accountant.ts";

const COLLEAGUE_PAUSE_MS = 100;

/** Into the real outbox, as days of offline work would. */
function queue(person, userId, commands) {
  return person.page.evaluate(
    `(async ({ userId, commands }) => {
      const opening = indexedDB.open("counterfoil-outbox-" + userId);
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const tx = opening.result.transaction("commands", "readwrite");
      for (const command of commands) tx.objectStore("commands").add(command);
      await new Promise((resolve) => (tx.oncomplete = resolve));
      opening.result.close();
      const engine = new BroadcastChannel("counterfoil-engine-" + userId);
      const predicted = new Promise((resolve) => (engine.onmessage = ({ data }) => data.type === "rowsChanged" && resolve()));
      engine.postMessage({ type: "outboxChanged" });
      await predicted;
    })(${JSON.stringify({ userId, commands })})`,
  );
}

export const measure: Measure = {
  keys: ["backlogGrowth"],
  async run(bench) {
    const firm = await bench.serve(SMALL);
    const [{ id: workspaceId, people }] = firm.workspaces;
    const person = await signIn(await atSignIn(bench, firm));
    await person.page.goto(`${person.origin}/w/${workspaceId}/invoices`);
    await person.untilSyncSays("Up to date");
    const visit = new Visit(firm.url, { ...people[0], workspaceId });
    bench.atEnd(() => visit.end());
    const colleague = await visit.sync();
    const categories = firm.server.sql("select id from categories").map(({ id }) => id);
    const recategorize = ({ id, categoryId: saw }) => {
      const value = categories[(categories.indexOf(saw) + 1) % categories.length];
      return envelope(editLines, { edits: [{ id, field: "categoryId", saw, value }] });
    };

    async function reconnectWith(count: number): Promise<number> {
      person.line.cut();
      await person.untilSyncSays("Offline");
      const lines = firm.server.sql(`select id, "categoryId", description from lines order by id limit ${count}`);
      const commands = lines.map((line) => ({ workspaceId, envelope: recategorize(line) }));
      await queue(person, firm.admin.userId, commands);
      await person.untilSyncSays("waiting");

      // The colleague changes another field of the very lines that wait, from the last backwards.
      let isOver = false;
      const editing = (async () => {
        for (const { id, description: saw } of lines.toReversed()) {
          const edit = envelope(editLines, { edits: [{ id, field: "description", saw, value: `${saw}.` }] });
          colleague.send({ type: "push", workspaceId, commands: [edit] });
          await Promise.all([colleague.until(({ type }) => type === "verdicts"), pause(COLLEAGUE_PAUSE_MS)]);
          if (isOver) return;
        }
      })();
      person.line.mend();
      const ms = await person.page.evaluate(`new Promise((resolve) => {
        const [began, state] = [performance.now(), document.querySelector("[aria-label='Sync state']")];
        const watch = new MutationObserver(() => state.textContent.includes("Up to date") && resolve(performance.now() - began));
        watch.observe(state, { subtree: true, childList: true, characterData: true });
        dispatchEvent(new Event("online"));
      })`);
      isOver = true;
      await editing;

      const stored = firm.server.sql(`select "categoryId" from lines order by id limit ${count}`);
      if (stored.some(({ categoryId }, index) => categoryId !== commands[index].envelope.input.edits[0].value))
        throw new Error("A queued edit did not take effect.");
      return ms;
    }

    await reconnectWith(500);
    const runs = await bench.inTurn({ few: () => reconnectWith(500), many: () => reconnectWith(5000) });
    const [few, many] = [median(runs.few), median(runs.many)];
    return [
      { key: "backlogGrowth", value: many / few, detail: `${Math.round(many)} ms against ${Math.round(few)} ms` },
    ];
  },
};
