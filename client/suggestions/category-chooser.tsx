import "../ui/popup.css";
import { Command } from "cmdk";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { Id } from "#shared/values/id.ts";
import { useActions } from "../ui/actions.ts";
import { keystrokeOf } from "../ui/keystrokes.ts";
import { type Choice, matching } from "../ui/picker.tsx";
import { reveal } from "../ui/reveal.ts";
import { Badge } from "../ui/status.tsx";
import { type Advice, CONFIDENT, sayConfidence } from "./use-suggestions.ts";

/** The suggestion and its alternatives first, then the rest as they were. */
export function advisedFirst(choices: readonly Choice<Id>[], advice: Advice | null | undefined): Choice<Id>[] {
  const first = advice ? [advice.category, ...advice.alternatives] : [];
  const rank = ({ value }: Choice<Id>): number => (first.includes(value) ? first.indexOf(value) : first.length);
  return choices.toSorted((a, b) => rank(a) - rank(b));
}

/** What a choice is for: this line, all open lines of its invoice, or this line and a rule for its partner. */
export type Reach = "line" | "invoice" | "partner";

interface Props {
  choices: readonly Choice<Id>[];
  /** Undefined while the learner is still looking. */
  advice: Advice | null | undefined;
  hasPartner: boolean;
  onChoose(categoryId: Id, reach: Reach): void;
}

/** Enter takes the suggestion. Typing finds another category. */
export function CategoryChooser({ choices, advice, hasPartner, onChoose }: Props): ReactNode {
  const [text, setText] = useState("");
  const [moved, setMoved] = useState<Id>();
  const shown = matching(advisedFirst(choices, advice), text);
  // With nothing suggested and nothing typed, Enter must not book the line to whatever comes first.
  const active = shown.find(({ value }) => value === moved)?.value ?? (text ? shown[0]?.value : advice?.category);

  function move(by: number): void {
    const index = shown.findIndex(({ value }) => value === active);
    setMoved(shown.at((Math.max(index, by > 0 ? -1 : 0) + by) % shown.length)?.value);
  }
  const choose = (reach: Reach) => (): void => void (active && onChoose(active, reach));
  const actions = [
    { name: "Approve", keys: ["enter"], hint: "Approve", run: choose("line") },
    { name: "Approve for the whole invoice", keys: ["shift+enter"], hint: "Whole invoice", run: choose("invoice") },
    {
      name: "Approve, and always for this partner",
      keys: ["mod+enter"],
      hint: "Always",
      run: choose(hasPartner ? "partner" : "line"),
    },
    { name: "Next category", keys: ["arrowdown"], isMove: true, run: () => move(1) },
    { name: "Previous category", keys: ["arrowup"], isMove: true, run: () => move(-1) },
  ];
  useActions(actions);

  /** These keys are the chooser's while something is typed, too. The list itself would take them for its own. */
  function onKeyDown(event: KeyboardEvent): void {
    const keystroke = keystrokeOf(event.nativeEvent, false) ?? "";
    const action = actions.find(({ keys }) => keys.includes(keystroke));
    if (keystroke === "escape" && text) setText("");
    else if (!action) return;
    else if (action.isMove || !event.repeat) action.run();
    event.preventDefault();
  }

  return (
    <Command
      label="Category"
      className="card chooser"
      vimBindings={false}
      shouldFilter={false}
      value={active ?? "none"}
      disablePointerSelection
    >
      <Command.Input
        autoFocus={matchMedia("(hover: hover)").matches}
        data-passes-keys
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
            ref={value === moved ? reveal : undefined}
            className="popup-item"
            onSelect={() => onChoose(value, "line")}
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
