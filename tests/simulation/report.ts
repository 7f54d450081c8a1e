import { createHash } from "node:crypto";

const KINDS = ["lost", "leaked", "diverged"] as const;
export type Kind = (typeof KINDS)[number];

/** What must really happen in a few seeds, or their passing would prove nothing. */
export const EVENTS = [
  "conflict",
  "refusal",
  "forbidden command",
  "partly refused command",
  "command that rightly changed nothing",
  "command with ids from the other workspace",
  "use mine",
  "resent command",
  "lost acknowledgement",
  "duplicated push",
  "late push",
  "resumed snapshot",
  "stale cursor",
  "device crash",
  "device disk error",
  "crash between copy and outbox",
  "copy lost its last writes",
  "copy deleted",
  "server crash",
  "server disk error",
  "server crash after commit",
  "restore from backup",
  "clock jump",
  "demotion",
  "removal",
  "admission",
  "socket left open after a role change",
  "file arrived",
  "file kept",
  "converted invoice",
  "likely duplicate",
  "paid invoice",
  "approved invoice",
  "closed month with figures",
  "change refused by a closed month",
  "late arrival",
] as const;
export type Event = (typeof EVENTS)[number];

export class Report {
  readonly findings: { kind: Kind; what: string }[] = [];
  readonly events = new Map<Event, number>();
  /** The commands that changed the books, as `name@version`. */
  readonly tookEffect = new Set<string>();
  readonly #traffic = createHash("sha256");
  commands = 0;
  refused = 0;

  /** Of every message that either side sent, in order. */
  get digest(): string {
    return this.#traffic.copy().digest("hex");
  }

  sent(text: string): void {
    this.#traffic.update(text);
  }

  saw(event: Event): void {
    this.events.set(event, (this.events.get(event) ?? 0) + 1);
  }

  found(kind: Kind, what: string): void {
    if (!this.findings.some((finding) => finding.what === what)) this.findings.push({ kind, what });
  }
}

export function summaryOf(reports: readonly Report[]): string {
  const sum = (of: (report: Report) => number): number => reports.reduce((total, report) => total + of(report), 0);
  return [
    `${reports.length} seeds`,
    `${sum((report) => report.commands)} commands`,
    `${sum((report) => report.refused)} refused`,
    ...KINDS.map((kind) => `${sum((report) => report.findings.filter((each) => each.kind === kind).length)} ${kind}`),
  ].join(", ");
}
