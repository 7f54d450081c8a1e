import { sql } from "kysely";
import { type ReactNode, use } from "react";
import { may } from "#shared/access/policy.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { useAnswer } from "../api/use-answer.ts";
import { useDevice } from "../app/device-context.ts";
import { WorkspaceContext } from "../app/workspace-context.ts";
import { askServerSession } from "../auth/session.ts";
import { useCategories } from "../categories/use-categories.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";

/** It categorizes a line as if this device had not yet heard that a colleague did. */
function ConflictButton(): ReactNode {
  const { attempt } = useCommands();
  const categories = useCategories();
  const [line] =
    useQuery(
      books
        .selectFrom("lines")
        .innerJoin("invoices", "invoices.id", "lines.invoiceId")
        .select(["lines.id", "categoryId", "direction"])
        .where(sql<boolean>`not locked and lines.editors ->> 'categoryId' <> ${useDevice().userId}`)
        .where("categoryId", "is not", null)
        .orderBy("issueDate", "desc")
        .limit(1),
    ) ?? [];
  const other = categories?.findLast(
    ({ id, direction, archived }) => !archived && direction === line?.direction && id !== line.categoryId,
  );
  if (!line || !other) return null;
  const edit = { id: line.id, field: "categoryId", saw: null, value: other.id } as const;
  return (
    <Button onClick={() => attempt(() => [step(editLines, { edits: [edit] })])}>Cause a conflict, to see one</Button>
  );
}

function ButtonIfDemo(): ReactNode {
  return useAnswer(askServerSession).answer?.demo && <ConflictButton />;
}

/** This list belongs to the device, so the demo's server cannot fill it as it does the other queues. */
export function DemoConflict(): ReactNode {
  const standing = use(WorkspaceContext)?.standing ?? null;
  return may(standing, "invoices.edit") && <ButtonIfDemo />;
}
