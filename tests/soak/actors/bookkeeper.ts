import { randomInt } from "node:crypto";
import { auditEntries } from "#shared/audit/tables.ts";
import { addInvoice, addLine } from "#shared/invoices/by-hand.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { lines } from "#shared/invoices/tables.ts";
import { newId } from "#shared/values/id.ts";
import type { Mirror } from "../mirror.ts";
import type { Route, Visit } from "../servers.ts";
import { Actor, compareSequences, type Outcome, stamped } from "./actor.ts";

const LINES_PER_INVOICE = 10;

/**
 * Adds a line and corrects its amount twice, in one push. Run a second time, the corrections would undo and redo each
 * other, and stand in the audit trail twice.
 */
export class Bookkeeper extends Actor {
  readonly kind = "commands";
  readonly #queue = [];
  readonly #stamps: string[] = [];
  readonly #lines: { id: string; invoiceId: string; net: number }[] = [];

  /** With a mirror it follows the log and gets its verdicts there, as the app does. */
  constructor(
    route: Route,
    readonly mirror?: Mirror,
  ) {
    super(route);
  }

  async work(visit: Visit) {
    const channel = await visit.sync();
    await this.mirror?.follow(channel);
    while (this.#queue.length > 0 || !this.isStopping) {
      if (this.#queue.length === 0) this.#enterLine();
      await this.inFlight(() => this.push(channel, this.#queue, this.mirror));
      this.acknowledged = this.#stamps.length;
      await this.rest();
    }
  }

  check({ books }: Outcome) {
    const trail = books.rows(auditEntries).sort((a, b) => a.position - b.position);
    const own = new Set(this.#stamps);
    const found = trail.filter(({ userId, madeAt }) => userId === this.route.member.userId && own.has(madeAt));
    const stamps = found.map(({ madeAt }) => madeAt);
    const nets = new Map(books.rows(lines).map(({ id, net }) => [id, net]));
    const wrong = this.#lines.filter(({ id, net }) => nets.get(id) !== net);
    return [
      ...compareSequences("The command", this.#stamps, stamps),
      ...wrong.map(({ id, net }) => `The net amount of line ${id} is ${nets.get(id)}, not ${net}`),
    ];
  }

  #enterLine() {
    const isFirst = this.#lines.length % LINES_PER_INVOICE === 0;
    const invoiceId = isFirst ? newId() : this.#lines.at(-1).invoiceId;
    const [id, net] = [newId(), randomInt(1, 1_000_000)];
    const correct = (saw, value) => stamped(editLines, { edits: [{ id, field: "net", saw, value }] });
    if (isFirst) this.#queue.push(stamped(addInvoice, { id: invoiceId, documentId: null }));
    this.#queue.push(
      stamped(addLine, { id, invoiceId, description: "Flour", quantity: null, net: net + 2, taxRate: null, tax: 0 }),
      correct(net + 2, net + 1),
      correct(net + 1, net),
    );
    this.#stamps.push(...this.#queue.map(({ madeAt }) => madeAt));
    this.#lines.push({ id, invoiceId, net });
  }
}
