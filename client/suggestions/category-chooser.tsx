import "../ui/popup.css";
import { Command } from "cmdk";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { Id } from "#shared/values/id.ts";
import { type Choice, matching } from "../ui/picker.tsx";
import { Badge } from "../ui/status.tsx";
import { type Advice, CONFIDENT, sayConfidence } from "./use-suggestions.ts";

/** The suggestion and its alternatives first, then the rest as they were. */
export function advisedFirst(choices: readonly Choice<Id>[], advice: Advice | null | undefined): Choice<Id>[] {
  const first = advice ? [advice.category, ...advice.alternatives] : [];
  const rank = ({ value }: Choice<Id>): number => (first.includes(value) ? first.indexOf(value) : first.length);
  return choices.toSorted((a, b) => rank(a) - rank(b));
}

interface Props {
  choices: readonly Choice<Id>[];
  /** Undefined while the learner is still looking. */
  advice: Advice | null | undefined;
  onChoose(categoryId: Id, withShift: boolean): void;
  /** Keys that work while nothing is typed. */
  keys: Record<string, (() => void) | undefined>;
}

/** Enter takes the suggestion. Typing finds another category. */
export function CategoryChooser({ choices, advice, onChoose, keys }: Props): ReactNode {
  const [text, setText] = useState("");
  const [moved, setMoved] = useState<Id>();
  const shown = matching(advisedFirst(choices, advice), text);
  // With nothing suggested and nothing typed, Enter must not book the line to whatever comes first.
  const active = shown.find(({ value }) => value === moved)?.value ?? (text ? shown[0]?.value : advice?.category);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const own = text ? undefined : keys[`${event.ctrlKey || event.metaKey ? "mod+" : ""}${event.key.toLowerCase()}`];
    if (step) setMoved(shown.at((shown.findIndex(({ value }) => value === active) + step) % shown.length)?.value);
    else if (event.key === "Enter") active && onChoose(active, event.shiftKey);
    else if (event.key === "Escape" && text) setText("");
    else if (own) own();
    else return;
    event.preventDefault();
  }

  return (
    <Command
      label="Category"
      className="card chooser"
      shouldFilter={false}
      value={active ?? "none"}
      disablePointerSelection
    >
      <Command.Input
        autoFocus={matchMedia("(hover: hover)").matches}
        className="popup-input"
        placeholder={advice ? "Enter approves. Type for another category…" : "Type to find a category…"}
        value={text}
        onKeyDown={onKeyDown}
        onValueChange={(typed) => {
          setText(typed);
          setMoved(undefined);
        }}
      />
      <Command.List className="popup-list">
        <Command.Empty className="popup-note">Nothing matches.</Command.Empty>
        {shown.map(({ value, label, hint }) => (
          <Command.Item
            key={value}
            value={value}
            ref={(item) => void (value === moved && item?.scrollIntoView({ block: "nearest" }))}
            className="popup-item"
            onSelect={() => onChoose(value, false)}
          >
            <span className="two-lines">
              <span>{label}</span>
              {value === advice?.category && <small className="chooser-reason">{advice.reason}</small>}
            </span>
            {value === advice?.category ? (
              <Badge tone={(advice.confidence ?? 0) >= CONFIDENT ? "good" : "warning"}>
                Suggested · {sayConfidence(advice)}
              </Badge>
            ) : (
              <small className="figure">{advice?.alternatives.includes(value) ? "Alternative" : hint}</small>
            )}
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}
