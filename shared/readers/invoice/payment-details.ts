import { ifStated } from "../if-stated.ts";
import type { InvoiceReading } from "../reading.ts";

/** The standards put national account numbers in the same place as IBANs, so the first that looks like one is taken. */
export function paymentDetails(
  reference: string | null,
  accounts: readonly string[],
): Pick<InvoiceReading, "paymentReference" | "iban"> {
  const iban = accounts
    .map((account) => account.replace(/[\s-]/g, "").toUpperCase())
    .find((account) => /^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(account));
  return { ...ifStated("paymentReference", reference), ...ifStated("iban", iban) };
}
