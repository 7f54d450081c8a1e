import { PDFDocument } from "@napi-rs/canvas";
import { type Amount, amountToDecimal } from "#shared/money/amount.ts";
import { diceFor } from "../year/dice.ts";
import { ibanOf, taxIdOf } from "../year/identifiers.ts";
import { type MadeUpInvoice, rateOf } from "../year/invoices.ts";
import { type Pen, penFor } from "./pen.ts";

/** A4, in points. */
const PAGE = { width: 595, height: 842, left: 56, right: 539 };
const HOUSE_COLOURS = ["#1f4e79", "#7a2e2e", "#2f5d3a", "#5b3f86", "#8a5a14"];
const RIGHT = { align: "right" } as const;

function writeHead({ write }: Pen, invoice: MadeUpInvoice, colour: string | undefined): void {
  const { seller, buyer } = invoice;
  write(seller.name, PAGE.left, 78, { size: 19, bold: true, colour });
  write(`${seller.city}, ${seller.country}`, PAGE.left, 96);
  write(`VAT ID: ${taxIdOf(seller)}`, PAGE.left, 110);
  write("Bill to", PAGE.left, 168, { bold: true });
  write(buyer.name, PAGE.left, 184);
  write(`${buyer.city}, ${buyer.country}`, PAGE.left, 198);
  const facts = { "Invoice number": invoice.number, "Invoice date": invoice.issueDate, "Due date": invoice.dueDate };
  for (const [index, [name, value]] of Object.entries(facts).entries()) {
    write(name, 370, 168 + index * 15);
    write(value, PAGE.right, 168 + index * 15, RIGHT);
  }
  write("Invoice", PAGE.left, 262, { size: 16, bold: true, colour });
}

function writeAmounts({ write, rule }: Pen, invoice: MadeUpInvoice): void {
  const money = (amount: Amount): string => amountToDecimal(amount, invoice.currency);
  let y = 296;
  function row([name, ...figures]: readonly [string, ...string[]], bold = false): void {
    write(name, PAGE.left, y, { bold });
    for (const [index, figure] of figures.entries()) write(figure, 350 + index * 63, y, { ...RIGHT, bold });
    rule(PAGE.left, PAGE.right, y + 8);
    y += 24;
  }
  function sum(name: string, figure: string, bold = false): void {
    y += 18;
    write(name, 370, y, { bold });
    write(figure, PAGE.right, y, { ...RIGHT, bold });
  }
  row(["Description", "Quantity", "Unit price", "VAT", "Amount"], true);
  for (const { name, quantity, price, tax, net } of invoice.lines) {
    row([name, String(quantity), money(price), `${rateOf(tax)}%`, money(net)]);
  }
  sum("Subtotal", money(invoice.net));
  for (const { kind, tax } of invoice.taxes) sum(`VAT ${rateOf(kind)}%`, money(tax));
  sum("Total", `${money(invoice.total)} ${invoice.currency}`, true);
}

/** A one-page PDF with real text, in the seller's own colour. */
export function printedInvoice(invoice: MadeUpInvoice): Uint8Array {
  const pdf = new PDFDocument();
  const pen = penFor(pdf.beginPage(PAGE.width, PAGE.height), 10);
  const colour = HOUSE_COLOURS[diceFor("colour", invoice.seller.name).between([0, HOUSE_COLOURS.length - 1])];
  writeHead(pen, invoice, colour);
  writeAmounts(pen, invoice);
  const iban = ibanOf(invoice.seller);
  pen.rule(PAGE.left, PAGE.right, 770);
  pen.write(
    iban ? `Please quote ${invoice.number} when you pay. IBAN ${iban}` : "Charged to your card.",
    PAGE.left,
    788,
  );
  pdf.endPage();
  return pdf.close();
}
