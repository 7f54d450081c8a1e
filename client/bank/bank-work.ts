import { createContext, use } from "react";
import type * as Y from "yjs";
import type { CashCategory } from "#shared/bank/tables.ts";
import type { Id } from "#shared/values/id.ts";
import type { Findings } from "../matching/matcher-worker.ts";
import type { Advice } from "../suggestions/use-suggestions.ts";

/** What all the bank pages share, so that going from one to another works nothing out again. */
export interface BankWork {
  notes: Y.Doc | undefined;
  categories: CashCategory[];
  advice: ReadonlyMap<Id, Advice>;
  findings: Findings | undefined;
}

export const BankWorkContext = createContext<BankWork>({
  notes: undefined,
  categories: [],
  advice: new Map(),
  findings: undefined,
});

export const useBankWork = (): BankWork => use(BankWorkContext);
