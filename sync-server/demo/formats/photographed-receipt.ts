import { createCanvas, type SKRSContext2D } from "@napi-rs/canvas";
import { type Amount, amountToDecimal } from "#shared/money/amount.ts";
import { diceFor } from "../year/dice.ts";
import { taxIdOf } from "../year/identifiers.ts";
import { type MadeUpInvoice, rateOf } from "../year/invoices.ts";
import { type Pen, penFor } from "./pen.ts";

const PHOTO = { width: 780, height: 1040 };
const SLIP = { width: 560, height: 760, margin: 36 };
const JPEG_QUALITY = 78;

function writeSlip({ write, rule }: Pen, receipt: MadeUpInvoice): void {
  const [left, right] = [SLIP.margin, SLIP.width - SLIP.margin];
  const money = (amount: Amount): string => amountToDecimal(amount, receipt.currency);
  let y = 44;
  function centred(text: string, bold = false): void {
    y += 40;
    write(text, SLIP.width / 2, y, { align: "center", bold, size: bold ? 32 : 22 });
  }
  function row(name: string, figure: string, bold = false): void {
    y += 42;
    write(name, left, y, { bold });
    write(figure, right, y, { align: "right", bold });
  }
  function divide(): void {
    y += 28;
    rule(left, right, y);
  }
  centred(receipt.seller.name, true);
  centred(receipt.seller.city);
  centred(`VAT ID ${taxIdOf(receipt.seller)}`);
  divide();
  row(`Receipt ${receipt.number}`, receipt.issueDate);
  divide();
  for (const { name, quantity, net } of receipt.lines) row(`${quantity} x ${name}`, money(net));
  divide();
  row("Subtotal", money(receipt.net));
  for (const { kind, tax } of receipt.taxes) row(`VAT ${rateOf(kind)}%`, money(tax));
  row(`TOTAL ${receipt.currency}`, money(receipt.total), true);
  row("Cash", money(receipt.total));
  divide();
  centred("Thank you, and see you soon");
}

function shade(context: SKRSContext2D, { width, height }: typeof PHOTO, tones: readonly string[]): void {
  const gradient = context.createLinearGradient(0, 0, width / 4, height);
  for (const [index, tone] of tones.entries()) gradient.addColorStop(index / (tones.length - 1), tone);
  context.fillStyle = gradient;
  context.fillRect(0, 0, width, height);
}

/** A till slip that lies askew on a table, as a JPEG. */
export function photographedReceipt(receipt: MadeUpInvoice): Promise<Uint8Array> {
  const canvas = createCanvas(PHOTO.width, PHOTO.height);
  const context = canvas.getContext("2d");
  shade(context, PHOTO, ["#8d6b4a", "#7a5a3c", "#866444", "#5e442d"]);
  context.translate(PHOTO.width / 2, PHOTO.height / 2);
  context.rotate(diceFor("tilt", receipt.number).between([-40, 40]) / 1000);
  context.translate(-SLIP.width / 2, -SLIP.height / 2);
  context.save();
  context.shadowColor = "#0008";
  context.shadowBlur = 24;
  shade(context, SLIP, ["#faf8f2", "#efece3", "#f8f6ef", "#e6e2d8", "#f1eee6"]);
  context.restore();
  writeSlip(penFor(context, 24), receipt);
  return canvas.encode("jpeg", JPEG_QUALITY);
}
