import { useEffect, useMemo, useState } from "react";
import { recognisePayments } from "#shared/bank/recognise-payments.ts";
import { type PlacedReading, statementIdFor, statementRows } from "#shared/bank/statement-rows.ts";
import type { BankAccount, Transaction } from "#shared/bank/tables.ts";
import type { Inspection, InspectOptions, Question } from "#shared/readers/statement/inspect.ts";
import type { StatementLayout } from "#shared/readers/statement/layout.ts";
import type { Id } from "#shared/values/id.ts";
import { useWorkspace } from "../../app/workspace-context.ts";
import type { TakenFile } from "../../files/take-file.ts";
import { useQuery } from "../../queries/use-query.ts";
import { askWorker } from "../../sync/ask-worker.ts";
import { toastError } from "../../ui/toasts.tsx";
import { transactionsBetween } from "../queries.ts";
import type { InspectionOrder } from "./inspector-worker.ts";
import { currencyOf, keyOf, likelyTarget, place, type Target } from "./placement.ts";

/** `isCurrent` is false while what is shown was read with earlier options. */
function useInspection(content: Blob, options: InspectOptions | null): { inspection?: Inspection; isCurrent: boolean } {
  const key = JSON.stringify(options);
  const [result, setResult] = useState<{ inspection: Inspection; key: string }>();
  useEffect(() => {
    if (key === "null") return;
    const stop = new AbortController();
    const worker = new Worker(new URL("./inspector-worker.ts", import.meta.url), { type: "module" });
    const order: InspectionOrder = { content, options: JSON.parse(key) };
    askWorker<Inspection>(worker, order, stop.signal).then((inspection) => setResult({ inspection, key }), toastError);
    return () => stop.abort();
  }, [content, key]);
  return { inspection: result?.inspection, isCurrent: result?.key === key };
}

export interface Preview {
  inspection: Inspection | undefined;
  isCurrent: boolean;
  /** One for each account in the file. */
  accounts: { key: string; said: string | null; statedCurrency: string | null; target: Target }[];
  setTarget(key: string, target: Target): void;
  /** What must be answered before the file can be imported. */
  questions: Question[];
  setLayout(changes: Partial<StatementLayout>): void;
  placed: PlacedReading | undefined;
  rows: Transaction[];
  /** Of `rows`, those that are in the books already. */
  known: ReadonlyMap<Id, Transaction>;
}

export function usePreview({ content, facts }: TakenFile, bankAccounts: readonly BankAccount[]): Preview {
  const { currency: base } = useWorkspace();
  const [targets, setTargets] = useState<Record<string, Target>>({});
  const [edited, setEdited] = useState<{ layout: StatementLayout; open: Question[] }>();

  // The first reading, with no options, shows what the file itself says. The second is as it will be imported.
  const first = useInspection(content, {}).inspection;
  const [stated, setStated] = useState<Inspection>();
  const parts = (stated ?? first)?.reading?.statements ?? [];
  const placements = parts.map((part) => {
    const key = keyOf(part, part.currency);
    const target = targets[key] ?? likelyTarget(part, bankAccounts, first?.layout?.signature, base);
    return { key, said: part.accountNumber ?? part.accountName, statedCurrency: part.currency, target };
  });
  const remembered = (
    placements.length > 0
      ? placements.flatMap(({ target }) => ("account" in target ? target.account : []))
      : bankAccounts
  )
    .flatMap(({ layouts }) => layouts)
    .find(({ signature }) => signature === first?.layout?.signature);
  const layout = edited?.layout ?? remembered;

  const mapped = useInspection(content, layout ? { layout } : null);
  const asStated = layout ? mapped.inspection : first;
  if (asStated && asStated !== stated) setStated(asStated);
  const unstated = placements.find(({ statedCurrency }) => statedCurrency === null);
  const priced = useInspection(content, unstated ? { layout, currency: currencyOf(unstated.target) } : null);
  const inspection = (unstated && priced.inspection) || asStated;

  const targetsKey = JSON.stringify(placements.map(({ target }) => target));
  const placed = useMemo(
    () => (inspection?.reading ? place(inspection.reading, JSON.parse(targetsKey)) : undefined),
    [inspection, targetsKey],
  );
  const rows = useMemo(
    () => (placed ? statementRows(statementIdFor(facts.sha256), placed).transactions : []),
    [placed, facts],
  );
  const dates = useMemo(() => rows.map(({ date }) => date).sort(), [rows]);
  const booked = useQuery(transactionsBetween(dates[0] ?? "", dates.at(-1) ?? ""));
  const known = useMemo(() => recognisePayments(booked ?? [], rows), [booked, rows]);

  const questions = [
    ...new Map([...(edited?.open ?? []), ...(inspection?.questions ?? [])].map((each) => [each.about, each])).values(),
  ];
  return {
    inspection,
    isCurrent:
      first !== undefined && asStated === stated && (!layout || mapped.isCurrent) && (!unstated || priced.isCurrent),
    accounts: [...new Map(placements.map((placement) => [placement.key, placement])).values()],
    setTarget: (key, target) => setTargets({ ...targets, [key]: target }),
    questions,
    setLayout(changes) {
      const current = layout ?? inspection?.layout;
      if (current)
        setEdited({ layout: { ...current, ...changes }, open: questions.filter(({ about }) => !(about in changes)) });
    },
    placed,
    rows,
    known,
  };
}
