import { type ReactNode, useState } from "react";
import type { NeededCode } from "#shared/exports/code-book.ts";
import { codeIdFor, expectedOf, isValidCode } from "#shared/exports/codes.ts";
import { setExportCode } from "#shared/exports/commands.ts";
import { count } from "#shared/values/text.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { InlineField } from "../ui/field.tsx";
import { Badge, Notice } from "../ui/status.tsx";

function CodeRow({ code }: { code: NeededCode }): ReactNode {
  const { attempt } = useCommands();
  const expected = expectedOf(code);
  function save(text: string, { program, kind, subject, own: saw }: NeededCode): Promise<boolean> {
    return attempt(() => {
      const value = text.trim();
      if (value && !isValidCode(code, value)) throw new Error(`This code must be ${expected}.`);
      return [step(setExportCode, { program, kind, subject, saw, value })];
    });
  }
  return (
    <li className="export-code">
      <span>
        {code.label}
        {code.isMissing && expected && <small className="muted">Enter {expected}.</small>}
      </span>
      {code.isMissing && <Badge tone="warning">{code.value ? "Does not fit" : "Missing"}</Badge>}
      <InlineField boxed label={code.label} subject={code} value={code.value} onSave={save} />
    </li>
  );
}

/** A code that was missing stays in view once it is filled in, so that the list does not move under the keyboard. */
export function CodeList({ codes }: { codes: readonly NeededCode[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const [flagged, setFlagged] = useState<readonly string[]>([]);
  const missing = codes.filter(({ isMissing }) => isMissing).map(codeIdFor);
  const fresh = missing.filter((id) => !flagged.includes(id));
  if (fresh.length > 0) setFlagged([...flagged, ...fresh]);
  const shown = codes.filter((code) => showsAll || flagged.includes(codeIdFor(code)));
  if (codes.length === 0) return null;
  return (
    <>
      {missing.length > 0 && (
        <Notice tone="warning">
          Fill in {count(missing.length, "code")} first, exactly as in the other program. They are kept for next time.
        </Notice>
      )}
      {shown.length > 0 && (
        <ul className="card export-codes" aria-label="Codes">
          {shown.map((code) => (
            <CodeRow key={codeIdFor(code)} code={code} />
          ))}
        </ul>
      )}
      {shown.length < codes.length && (
        <div>
          <Button onClick={() => setShowsAll(true)}>Show all {count(codes.length, "code")}</Button>
        </div>
      )}
    </>
  );
}
