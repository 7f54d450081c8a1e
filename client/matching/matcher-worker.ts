import type { Proposal } from "#shared/matching/matcher/proposal.ts";
import { proposeMatches } from "#shared/matching/matcher/propose.ts";
import { proposeTransfers } from "#shared/matching/matcher/transfers.ts";
import type { Currency } from "#shared/money/amount.ts";
import type { Id } from "#shared/values/id.ts";
import type { OpenBooks } from "./queries.ts";

export interface Findings {
  proposals: Map<Id, Proposal[]>;
  transfers: ReturnType<typeof proposeTransfers>;
}

addEventListener("message", ({ data }: MessageEvent<OpenBooks & { baseCurrency: Currency }>) => {
  const transfers = proposeTransfers(
    data.transactions.filter(({ mayPair }) => mayPair),
    data.accounts,
  );
  const paired = new Set(
    transfers.filter(({ isAutomatic }) => isAutomatic).flatMap(({ outId, inId }) => [outId, inId]),
  );
  const proposals = proposeMatches({ ...data, transactions: data.transactions.filter(({ id }) => !paired.has(id)) });
  postMessage({ proposals, transfers } satisfies Findings);
});
