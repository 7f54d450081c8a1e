import { deepStrictEqual } from "node:assert";
import { editLines } from "#shared/invoices/edit.ts";
import type { Bench } from "../bench.ts";
import type { SeededPerson } from "../seed/firm.ts";
import { Device } from "./device.ts";
import type { Books, Edit, Team } from "./team.ts";
import type { Served } from "./usage.ts";

/** The lines are in the order of their random ids, so one edit after another touches another invoice. */
export function booksOf({ server }: Served, workspaceId: string): Books {
  const categories = server.sql(`select id from categories where "workspaceId" = ? and not archived`, workspaceId);
  return {
    lines: server.sql(`select id, "categoryId" from lines where "workspaceId" = ? order by id`, workspaceId),
    categoryIds: categories.map(({ id }) => id),
  };
}

/** Edits that give the next `count` lines another category. The lines are taken out of `books`. */
export function categorize({ lines, categoryIds }: Books, count: number) {
  return lines.splice(0, count).map(({ id, categoryId: saw }) => {
    return { id, field: "categoryId", saw, value: categoryIds.find((each) => each !== saw) };
  });
}

function auditedEdits({ server }: Served, workspaceId: string): number {
  const query = `select count(*) as n from "auditEntries" where "workspaceId" = ? and title = ? and refusal is null`;
  return server.sql(query, workspaceId, editLines.title)[0].n;
}

/** Each edit is a command of its own, as when someone goes down a list with the keyboard. */
export async function ourTeam(bench: Bench, served: Served, workspaceId: string, people: SeededPerson[]) {
  const devices = await Promise.all(people.map((person) => Device.connect(served, person)));
  const latest = new Map<string, Edit>();
  let sent = 0;
  const team: Team = {
    pid: served.pid,
    size: devices.length,
    onArrival() {},
    send(edits) {
      for (const edit of edits) latest.set(edit.lineId, edit);
      sent += edits.length;
      const inputs = edits.map(({ lineId: id, saw, categoryId: value }) => ({
        edits: [{ id, field: "categoryId", saw, value }],
      }));
      devices[edits[0].author].run(workspaceId, editLines, inputs);
    },
    async check(lines) {
      await Promise.all(devices.map((device) => device.settled()));
      const own = new Set(lines.map(({ id }) => id));
      deepStrictEqual(
        booksOf(served, workspaceId).lines.filter(({ id }) => own.has(id)),
        lines,
      );
      if (auditedEdits(served, workspaceId) < sent) throw new Error("The audit trail lacks some of the edits.");
      deepStrictEqual(served.server.errors, []);
    },
  };
  for (const [peer, device] of devices.entries()) {
    bench.atEnd(() => device.close());
    device.onChanges = (changes) => {
      for (const { table, id, row } of changes) {
        const edit = table === "lines" && latest.get(id);
        if (edit && edit.author !== peer && edit.categoryId === row.categoryId) team.onArrival(edit);
      }
    };
  }
  return team;
}
