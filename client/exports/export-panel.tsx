import { compareText } from "#shared/values/compare.ts";
import { useActions } from "../ui/actions.ts";
import { unlessFaulty } from "../ui/form.tsx";
import { dates } from "../ui/notations.ts";
import { TypedField } from "../ui/typed-field.tsx";
import "./exports.css";
import { Download } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { type History, historyOf, type LaterChange } from "#shared/exports/changes.ts";
import { VOID } from "#shared/exports/left-out.ts";
import { type Plan, planExport } from "#shared/exports/plan.ts";
import {
  FORMATS,
  type Format,
  formatSchema,
  isJournal,
  type Selection,
  selectionSchema,
} from "#shared/exports/selection.ts";
import { pastExports } from "#shared/exports/tables.ts";
import { members } from "#shared/members/tables.ts";
import { entities, type Party } from "#shared/parties/tables.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { lastDayOf } from "#shared/values/date.ts";
import { count } from "#shared/values/text.ts";
import { useStoreValue } from "../queries/use-store.ts";
import { Button } from "../ui/button.tsx";
import { Options, SelectField } from "../ui/field.tsx";
import { formatDate, formatTime } from "../ui/figures.tsx";
import { Part } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { CodeList } from "./code-list.tsx";
import { ItemGroups } from "./item-groups.tsx";
import { useDownload } from "./use-download.ts";

interface Preview extends Plan, History {
  /** Who made the latest export. */
  exporter: string | undefined;
}

const FORMAT_CHOICES = formatSchema.options.map((value) => ({ value, label: FORMATS[value].name }));

async function readHabits(store: ReadStore): Promise<{ latest: Selection | undefined; companies: Party[] }> {
  const past = (await store.all(pastExports)).sort((a, b) => compareText(a.exportedAt, b.exportedAt));
  const companies = (await store.all(entities)).sort((a, b) => a.name.localeCompare(b.name));
  return { latest: past.findLast(({ format }) => format !== "documents"), companies };
}

async function readPreview(store: ReadStore, selection: Selection): Promise<Preview> {
  const plan = await planExport(store, selection);
  const history = await historyOf(store, plan.selection, plan.entries);
  const exporter = (await store.get(members, history.exports[0]?.exportedBy ?? null))?.name;
  return { ...plan, ...history, exporter };
}

/** An archive that was made offline lacks files that were there all along. */
function sayChange({ what }: LaterChange, format: Format): string {
  return what === "Added" && format === "documents" ? "Not in the last archive" : `${what} since the export`;
}

function Findings({ preview }: { preview: Preview }): ReactNode {
  const { selection, entries, codes, leftOut, cautions, changes, exporter } = preview;
  const [latest] = preview.exports;
  return (
    <>
      <p className="muted">
        {count(entries.length, "invoice")}
        {isJournal(selection.format) ? ", with the bank transactions. " : ". "}
        {latest
          ? `Last exported by ${exporter ?? "a former member"} on ${formatTime(latest.exportedAt)}, for ${formatDate(latest.first)} to ${formatDate(latest.last)}.`
          : "Not yet exported in this format."}
      </p>
      {leftOut.length > 0 && (
        <Notice tone={leftOut.every(({ reason }) => reason === VOID) ? "neutral" : "warning"}>
          {count(leftOut.length, "item is", "items are")} left out of this file.
        </Notice>
      )}
      <ItemGroups items={leftOut} />
      {cautions.map((caution) => (
        <Notice key={caution} tone="warning">
          {caution}
        </Notice>
      ))}
      {changes.length > 0 && (
        <>
          <Notice tone="warning">
            {count(changes.length, "invoice differs", "invoices differ")} from what was exported.
          </Notice>
          <ItemGroups items={changes.map((change) => ({ ...change, reason: sayChange(change, selection.format) }))} />
        </>
      )}
      <CodeList codes={codes} />
    </>
  );
}

/** It starts on the month, and on the format and entity that were last exported. */
export function ExportPanel({ month }: { month: string }): ReactNode {
  const habits = useStoreValue(readHabits);
  const [chosen, setChosen] = useState<Partial<Selection>>({});
  const choose = (change: Partial<Selection>): void => setChosen({ ...chosen, ...change });
  const { format = habits?.latest?.format ?? "xero", first = `${month}-01`, last = lastDayOf(month) } = chosen;
  const { entityId: wanted = habits?.latest?.entityId ?? null } = chosen;
  const entityId = isJournal(format) ? null : wanted;

  const selection = useMemo(
    () => (first <= last ? selectionSchema.safeParse({ format, first, last, entityId }).data : undefined),
    [format, first, last, entityId],
  );
  const preview = useStoreValue(
    useCallback(async (store: ReadStore) => selection && readPreview(store, selection), [selection]),
  );
  const { start, progress, shortfall } = useDownload();
  const isReady = preview !== undefined && !preview.codes.some(({ isMissing }) => isMissing);
  const companies = habits?.companies ?? [];

  const download = isReady && progress === null && selection && (() => start(selection));
  useActions([{ name: "Export the month", icon: Download, detail: FORMATS[format].name, run: download }]);

  const dayField = (label: string, end: "first" | "last", day: string): ReactNode => (
    <TypedField
      label={label}
      notation={dates()}
      initial={day}
      onType={(text) => choose({ [end]: unlessFaulty(() => dates().read(text)) ?? "" })}
    />
  );

  return (
    <Part title="Export" lead="For another accounting program, or for the archive.">
      <div className="export-choices">
        <SelectField
          label="Format"
          value={format}
          onChange={({ target }) => choose({ format: target.value as Format })}
        >
          <Options choices={FORMAT_CHOICES} />
        </SelectField>
        {dayField("From", "first", first)}
        {dayField("To", "last", last)}
        {companies.length > 1 && !isJournal(format) && (
          <SelectField
            label="Entity"
            value={entityId ?? ""}
            onChange={({ target }) => choose({ entityId: target.value || null })}
          >
            <option value="">All</option>
            <Options choices={companies.map(({ id, name }) => ({ value: id, label: name }))} />
          </SelectField>
        )}
        <Button icon={Download} disabled={!download} onClick={download || undefined}>
          Download
        </Button>
      </div>
      {progress && <p role="status">{progress}</p>}
      {shortfall && <Notice tone="warning">{shortfall}</Notice>}
      {!selection && <Notice>Choose a first and a last day, in that order.</Notice>}
      {preview && <Findings preview={preview} />}
    </Part>
  );
}
