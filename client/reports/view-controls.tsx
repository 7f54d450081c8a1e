import { CalendarDays } from "lucide-react";
import type { ReactNode } from "react";
import { addMonths, monthsFrom, quarterOf, type Range } from "#shared/reports/ranges.ts";
import { monthOf } from "#shared/values/date.ts";
import type { Id } from "#shared/values/id.ts";
import { useParties } from "../parties/use-parties.ts";
import { Button } from "../ui/button.tsx";
import { Filter } from "../ui/filter.tsx";
import { dates } from "../ui/notations.ts";
import { type Choice, Picker } from "../ui/picker.tsx";
import { toast } from "../ui/toasts.tsx";
import { lastTwelveMonths, today } from "../ui/today.ts";
import { InlineTypedField } from "../ui/typed-field.tsx";
import { useView } from "./use-view.ts";
import { isReportDate } from "./view.ts";

function usualRanges(): Record<string, Range> {
  const month = monthOf(today());
  const year = `${month.slice(0, 4)}-01`;
  const quarter = addMonths(year, 3 * (quarterOf(month) - 1));
  return {
    "Last twelve months": lastTwelveMonths(),
    "This month": monthsFrom(month, 1),
    "Last month": monthsFrom(addMonths(month, -1), 1),
    "This quarter": monthsFrom(quarter, 3),
    "Last quarter": monthsFrom(addMonths(quarter, -3), 3),
    "This year": monthsFrom(year, 12),
    "Last year": monthsFrom(addMonths(year, -12), 12),
  };
}

export function RangeControl({ range }: { range: Range }): ReactNode {
  const { change } = useView();
  const ranges = usualRanges();
  const chosen = Object.entries(ranges).find(([, { from, to }]) => from === range.from && to === range.to)?.[0];
  const choices = Object.keys(ranges).map((name) => ({ value: name, label: name }));

  async function setEnd(end: keyof Range, date: string | null): Promise<boolean> {
    if (date === null || !isReportDate(date)) {
      toast("Enter a date between the years 1900 and 2199.");
      return false;
    }
    const next = { ...range, [end]: date };
    change(next.from <= next.to ? next : { from: date, to: date });
    return true;
  }

  return (
    <>
      <Picker
        label="Period"
        choices={choices}
        value={chosen}
        shortcut="p"
        onPick={(name) => change({ ...ranges[name] })}
      >
        <Button icon={CalendarDays} hint="p">
          {chosen ?? "Other period"}
        </Button>
      </Picker>
      {(["from", "to"] as const).map((end) => (
        <InlineTypedField
          key={end}
          notation={dates()}
          label={end === "from" ? "From" : "To"}
          subject={end}
          value={range[end]}
          onSave={(date) => setEnd(end, date)}
        />
      ))}
    </>
  );
}

/** Archived ones too, since they have a past. */
export function useEntities(): Choice<Id>[] {
  return (useParties("entities") ?? []).map(({ id, name }) => ({ value: id, label: name }));
}

export function EntityControl(): ReactNode {
  const { view, change } = useView();
  return (
    <Filter
      name="Entity"
      shortcut="n"
      value={view.entity}
      choices={useEntities()}
      onChange={(entity) => change({ entity })}
    />
  );
}

export function Toggle({ setting, children }: { setting: "compare" | "detail"; children: string }): ReactNode {
  const { view, change } = useView();
  const isOn = view[setting] !== "";
  return (
    <Button
      look="quiet"
      className={isOn ? "chosen" : ""}
      aria-pressed={isOn}
      onClick={() => change({ [setting]: isOn ? "" : "yes" })}
    >
      {children}
    </Button>
  );
}
