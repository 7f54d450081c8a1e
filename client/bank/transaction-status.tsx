import type { ReactNode } from "react";
import type { Transaction } from "#shared/bank/tables.ts";
import { TYPE_NAMES } from "#shared/bank/transaction-type.ts";
import { Badge } from "../ui/status.tsx";
import { useBankWork } from "./bank-work.ts";

export function TransactionStatus({
  transaction: { id, amount, allocated, type, requestId },
}: {
  transaction: Transaction;
}): ReactNode {
  const { findings } = useBankWork();
  if (allocated === amount) return <Badge tone="good">{amount === 0 ? "No amount" : "Matched"}</Badge>;
  if (type) return <Badge>{TYPE_NAMES[type]}</Badge>;
  if (allocated !== 0) return <Badge tone="warning">Partly matched</Badge>;
  if (findings?.proposals.has(id)) return <Badge tone="warning">Suggestion</Badge>;
  return <Badge tone="warning">{requestId ? "Client asked" : "Open"}</Badge>;
}
