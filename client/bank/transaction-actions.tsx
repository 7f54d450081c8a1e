import { MessageCircleQuestion, Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Transaction } from "#shared/bank/tables.ts";
import { TRANSACTION_TYPES, TYPE_NAMES } from "#shared/bank/transaction-type.ts";
import { useMay } from "../app/workspace-context.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { FindDialog } from "../matching/find-dialog.tsx";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { advisedFirst } from "../suggestions/category-chooser.tsx";
import { sayConfidence } from "../suggestions/use-suggestions.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Picker } from "../ui/picker.tsx";
import { Notice } from "../ui/status.tsx";
import { ValueButton } from "../ui/value-button.tsx";
import { AskDialog } from "./ask-dialog.tsx";
import { useBankWork } from "./bank-work.ts";
import { categorizing, type Decision, explaining, sayTransaction } from "./decision.ts";

export const TYPE_CHOICES = TRANSACTION_TYPES.map((value) => ({ value, label: TYPE_NAMES[value] }));

function RequestState({ requestId }: { requestId: string }): ReactNode {
  const [request] = useQuery(books.selectFrom("requests").selectAll().where("id", "=", requestId)) ?? [];
  if (!request || (request.status === "closed" && !request.reply)) return null;
  const answer = request.documentId ? "The client has sent a document." : "The client says that there is no document.";
  return (
    <Notice>
      {request.status === "open"
        ? "The client has been asked for the document."
        : `${answer} ${request.reply && `“${request.reply}”`}`}
    </Notice>
  );
}

/** All that can be done to one transaction by hand, each with its key. */
export function TransactionActions({
  transaction,
  onDecide,
}: {
  transaction: Transaction;
  onDecide(decision: Decision): void;
}): ReactNode {
  const { categories, advice: allAdvice } = useBankWork();
  const mayEdit = useMay("bank.edit") && !transaction.locked;
  const [dialog, setDialog] = useState<"find" | "ask">();
  const { id, amount, allocated, type, cashCategoryId, requestId } = transaction;
  const isOpen = mayEdit && allocated !== amount && !type;
  useActions([
    { name: "Find invoices", icon: Search, keys: ["f"], run: isOpen && (() => setDialog("find")) },
    { name: "Ask the client", icon: MessageCircleQuestion, keys: ["r"], run: isOpen && (() => setDialog("ask")) },
  ]);

  const advice = cashCategoryId ? undefined : allAdvice.get(id);
  const named = (categoryId: string | null | undefined): (typeof categories)[number] | undefined =>
    categories.find((each) => each.id === categoryId);
  const choices = advisedFirst(categoryChoices(categories, amount > 0 ? "income" : "expense"), advice);
  const close = (): void => setDialog(undefined);
  return (
    <fieldset className="stack" disabled={!mayEdit}>
      <div className="transaction-field">
        <small>Cash category</small>
        <Picker
          label="Cash category"
          shortcut={mayEdit ? "c" : undefined}
          choices={cashCategoryId ? [...choices, { value: null, label: "No category" }] : choices}
          value={cashCategoryId ?? undefined}
          onPick={(chosen) => onDecide(categorizing(transaction, named(chosen)))}
        >
          <ValueButton
            label="Cash category"
            text={named(cashCategoryId)?.name}
            suggested={named(advice?.category)?.name}
            hint="c"
          />
        </Picker>
        {advice && (
          <small>
            {sayConfidence(advice)} · {advice.reason}
          </small>
        )}
      </div>
      {(allocated !== amount || type) && (
        <div className="transaction-field">
          <small>Type</small>
          <Picker
            label="Why it needs no invoice"
            shortcut={mayEdit ? "t" : undefined}
            choices={type ? [...TYPE_CHOICES, { value: null, label: "Needs an invoice" }] : TYPE_CHOICES}
            value={type ?? undefined}
            onPick={(chosen) => onDecide(explaining(transaction, chosen))}
          >
            <ValueButton label="Type" text={type ? TYPE_NAMES[type] : "Needs an invoice"} hint="t" />
          </Picker>
        </div>
      )}
      {requestId && allocated !== amount && <RequestState requestId={requestId} />}
      {isOpen && (
        <div className="row">
          <Button icon={Search} hint="f" onClick={() => setDialog("find")}>
            Find invoices
          </Button>
          <Button icon={MessageCircleQuestion} hint="r" onClick={() => setDialog("ask")}>
            Ask the client
          </Button>
        </div>
      )}
      {dialog && (
        <ErrorBoundary name="The dialog" onClose={close}>
          {dialog === "find" ? (
            <FindDialog
              transaction={transaction}
              act={(change) => onDecide({ change, words: `${sayTransaction(transaction)} matched.`, closes: [] })}
              onClose={close}
            />
          ) : (
            <AskDialog transaction={transaction} onClose={close} />
          )}
        </ErrorBoundary>
      )}
    </fieldset>
  );
}
