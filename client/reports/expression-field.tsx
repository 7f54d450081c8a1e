import { ListPlus } from "lucide-react";
import { type ReactNode, useId, useRef } from "react";
import { Refusal } from "#shared/commands/command.ts";
import { referenceTo, withIds } from "#shared/reports/expression.ts";
import { checkStructure } from "#shared/reports/structure.ts";
import type { ReportLine } from "#shared/reports/tables.ts";
import { Button } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";

type Line = Pick<ReportLine, "id" | "name">;

/** By the same checks as the command's. */
export function readExpression(
  text: string,
  line: Line,
  lines: readonly ReportLine[],
): { expression?: string; error?: string } {
  const others = lines.filter(({ id }) => id !== line.id);
  try {
    const expression = withIds(text, [line, ...others]);
    checkStructure([{ ...line, expression }, ...others]);
    return { expression };
  } catch (error) {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  }
}

interface Props {
  text: string;
  error: string | undefined;
  /** Those that it may use. */
  lines: readonly Line[];
  onChange(text: string): void;
}

export function ExpressionField({ text, error, lines, onChange }: Props): ReactNode {
  const id = useId();
  const input = useRef<HTMLTextAreaElement>(null);

  function insert(lineId: string): void {
    const { selectionStart = text.length, selectionEnd = text.length } = input.current ?? {};
    const reference = referenceTo(lines.find((line) => line.id === lineId)?.name ?? "");
    onChange(text.slice(0, selectionStart) + reference + text.slice(selectionEnd));
  }

  return (
    <div className="field">
      <label htmlFor={id}>Expression</label>
      <textarea
        ref={input}
        id={id}
        className="input"
        rows={3}
        spellCheck={false}
        autoCapitalize="off"
        value={text}
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-help`}
        onChange={(event) => onChange(event.target.value)}
      />
      <div className="expression-help">
        <small id={`${id}-help`} className="written" role="status" data-faulty={error !== undefined}>
          {error ?? "Lines in square brackets, numbers, + - * / and parentheses. Expenses are negative, so add them."}
        </small>
        <Picker
          label="Insert a line"
          choices={lines.map((line) => ({ value: line.id, label: line.name }))}
          onPick={insert}
        >
          <Button look="quiet" icon={ListPlus}>
            Insert a line
          </Button>
        </Picker>
      </div>
    </div>
  );
}
