import "./matching.css";
import "../ui/popup.css";
import { Command } from "cmdk";
import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Transaction } from "#shared/bank/tables.ts";
import { transactionTitle } from "#shared/bank/title.ts";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import { fitsWithin, openOf } from "#shared/invoices/payment.ts";
import { whyNotMatch } from "#shared/matching/check-match.ts";
import { foreignShare } from "#shared/matching/foreign-share.ts";
import type { Part } from "#shared/matching/matcher/proposal.ts";
import { matchIdFor } from "#shared/matching/tables.ts";
import { type Amount, sumAmounts } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import { typedAmount } from "#shared/money/typed.ts";
import { useQuery } from "../queries/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Options, SelectField } from "../ui/field.tsx";
import { amountForTyping, formatDate, Money, READERS_WORDING } from "../ui/figures.tsx";
import { unlessFaulty } from "../ui/form.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { amountsIn } from "../ui/notations.ts";
import { TypedField } from "../ui/typed-field.tsx";
import type { Undoable } from "../undo/undoable.ts";
import { matchMaking } from "./match-steps.ts";
import { matchesOf, type NamedInvoice, unpaidInvoices } from "./queries.ts";

const WRITE_OFFS = [
  { value: "fee", label: "A fee" },
  { value: "exchange", label: "An exchange difference" },
];

/** The amounts are as typed, without their sign, which the invoice gives. */
interface Chosen {
  invoice: NamedInvoice;
  paid: string;
  settled: string;
}

export function FindDialog({
  transaction,
  act,
  onClose,
}: {
  transaction: Transaction;
  act(deed: Undoable): void;
  onClose(): void;
}): ReactNode {
  const { currency } = transaction;
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState<Chosen[]>([]);
  const [writeOff, setWriteOff] = useState<"fee" | "exchange">("fee");

  function partOf({ invoice, ...typed }: Chosen): Part {
    const sign = Math.sign(openOf(invoice));
    const paid = sign * Math.abs(typedAmount(typed.paid, currency));
    const settled = sign * Math.abs(typedAmount(typed.settled, invoice.currency));
    return {
      invoiceId: invoice.id,
      currency: invoice.currency,
      paid,
      settled,
      writeOff: invoice.currency !== currency ? "exchange" : paid === settled ? null : writeOff,
    };
  }
  const leftAfter = (rows: readonly Chosen[]): Amount =>
    transaction.amount -
    transaction.allocated -
    sumAmounts(rows.map((row) => unlessFaulty(() => partOf(row).paid) ?? 0));
  const left = leftAfter(chosen);
  const made = useQuery(matchesOf("transactionId", transaction.id));
  const found = useQuery(unpaidInvoices(search, left))?.filter(
    ({ id }) => !chosen.some(({ invoice }) => invoice.id === id),
  );

  function add(invoice: NamedInvoice): void {
    const open = openOf(invoice);
    const fitting = left !== 0 && fitsWithin(left, open) ? left : open;
    const { paid, settled } =
      invoice.currency === currency
        ? { paid: fitting, settled: fitting }
        : foreignShare(transaction, left, invoice, open);
    const row = {
      invoice,
      paid: amountForTyping(Math.abs(paid), currency),
      settled: amountForTyping(Math.abs(settled), invoice.currency),
    };
    setChosen([...chosen, row]);
    setSearch("");
  }

  /** The last invoice is settled in full by whatever the others leave of the payment. */
  function writeOffRest(): void {
    const { invoice } = chosen.at(-1) ?? {};
    if (!invoice) return;
    const paid = amountForTyping(Math.abs(leftAfter(chosen.slice(0, -1))), currency);
    setChosen(
      chosen.with(-1, { invoice, paid, settled: amountForTyping(Math.abs(openOf(invoice)), invoice.currency) }),
    );
  }

  async function submit(): Promise<void> {
    const parts = chosen.map(partOf);
    const obstacle = whyNotMatch(
      transaction,
      parts,
      chosen.map(({ invoice }) => invoice),
      READERS_WORDING,
    );
    if (obstacle) throw new Error(obstacle);
    // The command would take it for the same match arriving twice, and do nothing.
    if (made?.some(({ matchId }) => matchId === matchIdFor(transaction.id, parts)))
      throw new Error("This payment has a match of just these amounts already. Undo that one, and match the sum.");
    act(matchMaking(transaction.id, parts));
  }

  const parts = chosen.flatMap((row) => unlessFaulty(() => partOf(row)) ?? []);
  const isWhole = left === 0 && chosen.every(({ invoice }, index) => parts[index]?.settled === openOf(invoice));
  const lead = transactionTitle(transaction, READERS_WORDING);
  return (
    <FormDialog
      wide
      title="Find invoices for this payment"
      lead={lead}
      action="Match"
      isBlocked={chosen.length === 0}
      onSubmit={submit}
      onClose={onClose}
    >
      <Command label="Unpaid invoices" className="card" shouldFilter={false}>
        <Command.Input
          className="popup-input"
          placeholder="Search by partner, number or amount…"
          value={search}
          onValueChange={setSearch}
        />
        <Command.List className="popup-list find-list">
          <Command.Empty className="popup-note">No unpaid invoice matches.</Command.Empty>
          {found?.map((invoice) => (
            <Command.Item key={invoice.id} value={invoice.id} className="popup-item" onSelect={() => add(invoice)}>
              <span className="clipped">
                {invoice.partner}{" "}
                <span className="muted">
                  {[invoiceTitle(invoice), invoice.issueDate && formatDate(invoice.issueDate)]
                    .filter(Boolean)
                    .join(" · ")}
                </span>
              </span>
              <span className="pushed">
                <Money amount={openOf(invoice)} currency={invoice.currency} signed />
              </span>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
      {chosen.map((row, index) => {
        const { invoice } = row;
        // While the two amounts are equal they move together.
        const follows = invoice.currency === currency && row.paid === row.settled;
        return (
          <div key={invoice.id} className="find-row">
            <span className="two-lines">
              <strong>{invoiceTitle(invoice)}</strong>
              <small>{formatAmount(Math.abs(openOf(invoice)), invoice.currency)} open</small>
            </span>
            <TypedField
              label={`Paid (${currency})`}
              notation={amountsIn(currency)}
              text={row.paid}
              onType={(value) =>
                setChosen(chosen.with(index, { ...row, paid: value, settled: follows ? value : row.settled }))
              }
            />
            <TypedField
              label={`Settles (${invoice.currency})`}
              notation={amountsIn(invoice.currency)}
              text={row.settled}
              onType={(settled) => setChosen(chosen.with(index, { ...row, settled }))}
            />
            <Button
              look="quiet"
              icon={X}
              aria-label={`Remove ${invoiceTitle(invoice)}`}
              onClick={() => setChosen(chosen.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      {chosen.length > 0 && (
        <div className="row">
          <strong role="status">
            {left === 0
              ? "All of the payment is allocated."
              : `${formatAmount(Math.abs(left), currency)} ${left * transaction.amount > 0 ? "of the payment stays open" : "too much is allocated"}.`}
          </strong>
          {!isWhole && <Button onClick={writeOffRest}>Write off the remainder</Button>}
        </div>
      )}
      {chosen.some(({ invoice }, index) => invoice.currency === currency && parts[index]?.writeOff) && (
        <SelectField
          label="The difference is"
          value={writeOff}
          onChange={({ target }) => setWriteOff(target.value === "fee" ? "fee" : "exchange")}
        >
          <Options choices={WRITE_OFFS} />
        </SelectField>
      )}
    </FormDialog>
  );
}
