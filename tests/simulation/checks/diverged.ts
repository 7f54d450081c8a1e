import { isDeepStrictEqual } from "node:util";
import type { Row, Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { World } from "../world/world.ts";
import { reads } from "./rights.ts";

/** Null if both hold the same rows. */
export function firstDifference(actual: readonly Row[], expected: readonly Row[]): string | null {
  for (const { id } of isDeepStrictEqual(actual, expected) ? [] : [...expected, ...actual]) {
    const [is, ought] = [actual, expected].map((rows) => rows.find((row) => row.id === id) ?? null);
    if (!isDeepStrictEqual(is, ought)) return `${JSON.stringify(is)} instead of ${JSON.stringify(ought)}`;
  }
  return null;
}

/** Once all is calm, each device shows exactly what the server holds for its role. */
export async function checkDiverged({ devices, workspaceIds, roster, server, report }: World): Promise<void> {
  for (const device of devices) {
    const diverged = (what: string): void => report.found("diverged", `${device.name} ${what}`);
    const covered = await device.disk.steady.selectFrom("coveredRows").select("tableName").execute();
    if (covered[0]) diverged(`still shows a prediction in ${covered[0].tableName}.`);

    const { opened = [] } = await device.outbox.facts();
    for (const workspaceId of workspaceIds) {
      const standing = roster.standing(workspaceId, device.userId);
      if (standing === "guest" && !opened.includes(workspaceId)) continue;
      const status = device.engine?.status[workspaceId];
      if (standing && !(status?.ready && status.caughtUp)) diverged(`is not up to date: ${JSON.stringify(status)}`);

      for (const table of TABLES as readonly Table[]) {
        const expected = reads(standing, table.name) ? await server.rowsOf(workspaceId).all(table) : [];
        const difference = firstDifference(await device.rowsOf(workspaceId).all(table), expected);
        if (difference) diverged(`(${standing ?? "an outsider"}) has in ${table.name} ${difference}`);
      }
    }
  }
}
