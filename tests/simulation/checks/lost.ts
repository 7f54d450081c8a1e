import { isDeepStrictEqual } from "node:util";
import type { Contents, Submission } from "#client/sync/outbox.ts";
import type { AttentionItem } from "#client/sync/outbox-schema.ts";
import type { Tables } from "#server/storage/schema.ts";
import { AUDIT_ONLY } from "#server/sync/log-writer.ts";
import { type AuditEntry, auditEntries } from "#shared/audit/tables.ts";
import type { Problem } from "#shared/commands/problem.ts";
import { documents } from "#shared/documents/tables.ts";
import type { FileRow } from "#shared/files/file.ts";
import type { Change } from "#shared/records/store.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Report } from "../report.ts";
import type { Device } from "../world/device.ts";
import type { World } from "../world/world.ts";
import { type Fate, replay } from "./replay.ts";

type Log = Tables["log"][];

const itemsOf = (items: readonly AttentionItem[], { envelope }: Submission): AttentionItem[] =>
  items.filter((item) => item.id.startsWith(envelope.id));

function count({ problems, changesRows }: Fate, report: Report): void {
  if (problems.length > 0) report.refused++;
  if (problems.some(({ code }) => code === "conflict")) report.saw("conflict");
  if (problems.some(({ code }) => code === "refused")) report.saw("refusal");
  if (problems.some(({ code }) => code === "forbidden")) report.saw("forbidden command");
  if (problems.some(({ reason }) => reason.includes("has been closed"))) report.saw("change refused by a closed month");
  if (problems.length > 0 && changesRows) report.saw("partly refused command");
  if (problems.length === 0 && !changesRows) report.saw("command that rightly changed nothing");
}

/** Null if the command took effect once, as far as it should, and its author was told of the rest. */
function whatBefell(fate: Fate, timesLogged: number, listed: readonly AttentionItem[]): string | null {
  if (timesLogged !== Number(fate.changesRows)) return `took effect ${timesLogged} times`;
  if (listed.some((item) => item.entered.length === 0 && item.command?.input === undefined))
    return "is listed without what was entered";
  const told = listed.map((item) => item.problem);
  // An author who has lost the right since is told only that.
  if (fate.problems.length > 0 && told.length === 1 && told[0]?.code === "forbidden") return null;
  const reasons = (problems: Problem[]): string[] => problems.map((problem) => problem.reason).sort();
  if (isDeepStrictEqual(reasons(told), reasons(fate.problems))) return null;
  return `should be listed with ${JSON.stringify(reasons(fate.problems))}, but has ${JSON.stringify(reasons(told))}`;
}

/** Null if the audit trail tells of the command once, with every reason for which it was refused. */
function whatTrailLacks({ belongsInTrail, problems }: Fate, logged: Log): string | null {
  if (logged.length > 1) return `is in the log ${logged.length} times`;
  const entries = logged
    .flatMap(({ changes }) => JSON.parse(changes) as Change[])
    .flatMap(({ table, row }) => (table === auditEntries.name ? (row as AuditEntry) : []));
  if (!belongsInTrail) return entries.length > 0 ? "is in the audit trail, but should not be" : null;
  if (entries.length === 0) return "is missing from the audit trail";
  const untold = problems.find(({ reason }) => !entries.some(({ refusal }) => refusal === reason));
  return untold ? `is in the audit trail without “${untold.reason}”` : null;
}

async function hasArrived({ server }: World, log: Log, { workspaceId, file }: Submission, since: string) {
  const history = log
    .filter((entry) => entry.workspaceId === workspaceId)
    .flatMap(({ changes, receivedAt }) => (JSON.parse(changes) as Change[]).map((each) => ({ ...each, receivedAt })))
    .filter(({ table, id }) => table === file?.address.holder && id === file.address.id);
  const thenOrLater = history.slice(
    Math.max(
      0,
      history.findLastIndex((change) => change.receivedAt < since),
    ),
  );
  const row = thenOrLater.map((change) => change.row as FileRow | null).find((version) => version?.fileArrived);
  const stored = row && (await server.files.read(row.sha256).catch(() => null));
  return !!stored && !!file && Buffer.from(await file.content.arrayBuffer()).equals(stored);
}

/** Kept with an attention item, or given up by its user. */
function isAccountedFor(device: Device, contents: Contents, saved: Submission): boolean {
  const { id } = saved.envelope;
  if (device.dealtWith.some((item) => item.fileOf === id)) return true;
  if (contents.files.some((file) => file.commandId === id))
    return contents.attention.some((item) => item.fileOf === id);
  return device.saved
    .slice(device.saved.indexOf(saved))
    .filter((later) => later.workspaceId === saved.workspaceId && later.dropsFile?.id === saved.file?.address.id)
    .some((later) => itemsOf([...contents.attention, ...device.dealtWith], later).length === 0);
}

async function checkWorkspace(world: World, workspaceId: WorkspaceId, log: Log): Promise<void> {
  const { report, forgotten } = world;
  const fates = await replay(world, workspaceId);
  for (const device of world.devices) {
    const contents = await device.outbox.contents();
    let lastTurn = -1;
    for (const saved of device.saved.filter((each) => each.workspaceId === workspaceId)) {
      const { id, name } = saved.envelope;
      const lost = (what: string): void => report.found("lost", `${name} ${id} of ${device.name} ${what}.`);
      report.commands++;
      if (forgotten.commands.has(id)) continue;
      const fate = fates.get(id);
      if (!fate || contents.commands.some(({ envelope }) => envelope.id === id)) {
        lost(fate ? "is still queued" : "was never judged");
        continue;
      }
      count(fate, report);
      if (fate.turn < lastTurn) lost("overtook an earlier command");
      lastTurn = fate.turn;
      const listed = itemsOf([...contents.attention, ...device.dealtWith], saved);
      const logged = log.filter((entry) => entry.commandId === id);
      const timesApplied = logged.filter((entry) => entry.name !== AUDIT_ONLY).length;
      const mishap = whatBefell(fate, timesApplied, listed) ?? whatTrailLacks(fate, logged);
      if (mishap) lost(mishap);

      if (!saved.file || forgotten.files.has(id)) continue;
      const queued = contents.files.some((file) => file.commandId === id);
      if (!queued && (await hasArrived(world, log, saved, fate.at))) report.saw("file arrived");
      else if (!isAccountedFor(device, contents, saved)) lost("has a file that neither arrived nor is listed");
      else if (queued) report.saw("file kept");
    }
  }
  for (const { status, fileArrived, fileName } of await world.server.rowsOf(workspaceId).all(documents)) {
    if (fileArrived && status === "waiting") report.found("lost", `${fileName} arrived, but was never read.`);
  }
}

/** Once all is calm, everything that anyone saved has taken effect exactly once or is in their attention list. */
export async function checkLost(world: World): Promise<void> {
  const log = await world.server.disk.steady.selectFrom("log").selectAll().orderBy("seq").execute();
  for (const workspaceId of world.workspaceIds) await checkWorkspace(world, workspaceId, log);
}
