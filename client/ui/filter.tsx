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
      </Button>
    </Picker>
  );
}
