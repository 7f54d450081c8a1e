import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { type Choice, Picker } from "./picker.tsx";

interface Props {
  name: string;
  /** Empty when the filter is off. */
  value: string;
  choices: readonly Choice<string>[];
  shortcut: string;
  onChange(value: string): void;
}

export function Filter({ name, value, choices, shortcut, onChange }: Props): ReactNode {
  const chosen = choices.find((choice) => choice.value === value);
  const all = [{ value: "", label: `Any ${name.toLowerCase()}` }, ...choices];
  return (
    <Picker label={`Filter by ${name.toLowerCase()}`} choices={all} value={value} onPick={onChange} shortcut={shortcut}>
      <Button look="quiet" className={value && "chosen"} hint={shortcut}>
        {chosen ? `${name}: ${chosen.label}` : name}
        <ChevronDown className="narrow-only" />
      </Button>
    </Picker>
  );
}

/** Draws the filters of one list, each for one key of `values`. */
export function filtersOver<Key extends string>(
  values: Record<Key, string>,
  onChange: (change: Partial<Record<string, string>>) => void,
): (key: Key, name: string, shortcut: string, choices: Props["choices"]) => ReactNode {
  return (key, name, shortcut, choices) => (
    <Filter {...{ name, shortcut, choices }} value={values[key]} onChange={(value) => onChange({ [key]: value })} />
  );
}
