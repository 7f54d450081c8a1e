import "./invoice-paper.css";
import type { ReactNode } from "react";
import { type Amount, NO_CURRENCY } from "#shared/money/amount.ts";
import type { InvoiceReading, PartyReading } from "#shared/readers/reading.ts";
import { formatDate, formatDecimal, Money } from "../ui/figures.tsx";
import { Facts } from "../ui/page.tsx";

function Party({ heading, party }: { heading: string; party: PartyReading }): ReactNode {
  return (
    <div>
      <small>{heading}</small>
      <strong>{party.name ?? "Not named"}</strong>
      {[...new Set([...party.aliases, ...party.taxIds])].map((text) => (
        <span key={text}>{text}</span>
      ))}
    </div>
  );
}

/** What the file itself says, whatever has been corrected in the books since. */
export function InvoicePaper({ reading }: { reading: InvoiceReading }): ReactNode {
  const { issueDate, deliveryDate, dueDate, rate } = reading;
  const currency = reading.currency ?? NO_CURRENCY;
  const money = (amount: Amount | null): ReactNode => <Money amount={amount} currency={currency} />;
  return (
    <article className="invoice-paper" aria-label="The invoice in the file">
      <header>
        <div>
          <h3>{reading.creditNote ? "Credit note" : "Invoice"}</h3>
          {reading.number}
        </div>
        <Facts
          facts={{
            Issued: issueDate && formatDate(issueDate),
            Delivered: deliveryDate && formatDate(deliveryDate),
            Due: dueDate && formatDate(dueDate),
          }}
        />
      </header>
      <div className="invoice-paper-parties">
        <Party heading="From" party={reading.seller} />
        <Party heading="To" party={reading.buyer} />
      </div>
      {reading.lines.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>Item</th>
              <th>Qty</th>
              <th>Tax</th>
              <th>Net</th>
            </tr>
          </thead>
          <tbody>
            {[...reading.lines.entries()].map(([position, line]) => (
              <tr key={position}>
                <td>{line.description}</td>
                <td>{line.quantity && formatDecimal(line.quantity)}</td>
                <td>{line.taxRate && `${formatDecimal(line.taxRate)}%`}</td>
                <td>{money(line.net)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <div className="invoice-paper-totals">
        <Facts facts={{ Net: money(reading.net), Tax: money(reading.tax), Total: money(reading.total) }} />
      </div>
      <footer>
        <Facts
          facts={{
            IBAN: reading.iban?.replace(/.{4}(?=.)/g, "$& "),
            Reference: reading.paymentReference,
            Rate: rate && `1 ${currency} = ${formatDecimal(rate.value)} ${rate.currency}`,
          }}
        />
        <small>Drawn from an e-invoice. The file may hold more, such as addresses and notes.</small>
      </footer>
    </article>
  );
}
