import type { Transaction } from "#shared/bank/tables.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import type { Amount } from "#shared/money/amount.ts";
import type { Id } from "#shared/values/id.ts";

/**
 * A listing has one row for each invoice or transaction, with all that lists search, filter and sort by, so that they
 * need no join. It is a view, and a table that triggers keep equal to it once the engine has filled it.
 */
export const LISTINGS = { invoiceListing: "invoices", transactionListing: "transactions" } as const;
export type Listing = keyof typeof LISTINGS;

/** The tables that each is made of. */
export const LISTING_SOURCES: Record<Listing, string[]> = {
  invoiceListing: ["invoices", "lines", "partners"],
  transactionListing: ["transactions"],
};

export const LISTING_NAMES = Object.keys(LISTINGS) as Listing[];

export const storedName = (listing: Listing): string => `${listing}Stored`;

interface Searchable {
  /** All the texts that a search looks in, in lower case. */
  words: string;
}

export interface ListingTables {
  invoiceListing: Searchable &
    Pick<Invoice, "id" | "direction" | "creditNote" | "entityId" | "partnerId" | "number"> &
    Pick<Invoice, "issueDate" | "bookingDate" | "month" | "total" | "baseTotal" | "settled"> &
    Pick<Invoice, "voided" | "locked" | "late" | "addsUp" | "duplicateOf"> & {
      /** In lower case. */
      partner: string | null;
      hasUncheckedWarning: boolean;
      // The rest is of the lines that are not void.
      lacksCategory: boolean;
      linesNet: Amount | null;
      categoryIds: (Id | null)[] | null;
      baseNets: (Amount | null)[] | null;
    };
  /** The counterparty is in lower case. */
  transactionListing: Searchable &
    Pick<Transaction, "id" | "accountId" | "date" | "month" | "counterparty"> &
    Pick<Transaction, "amount" | "allocated" | "type" | "cashCategoryId">;
}
