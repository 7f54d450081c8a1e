import "./popup.css";
import { Command } from "cmdk";
import { Check, Plus } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { fold } from "#shared/values/fold.ts";
import { type Action, useActions } from "./actions.ts";
import { ErrorBoundary } from "./error-boundary.tsx";

const MOST_SHOWN = 100;

export interface Choice<Value> {
  value: Value;
  label: string;
  hint?: string;
}

export interface PickerProps<Value> {
  label: string;
  choices: readonly Choice<Value>[];
  value?: Value;
  onPick(value: Value): void;
  /** Offers to add what was typed, if nothing has that name. */
  onCreate?(name: string): void;
  shortcut?: string;
  /** Shows the shortcut in the page's footer, beside this word. */
  hint?: string;
  group?: Action["group"];
  startsOpen?: boolean;
  /** The button that opens it. */
  children: ReactElement;
}

/** Labels that begin with the text come first, so that a few letters and Enter are enough. */
export function matching<Value>(choices: readonly Choice<Value>[], text: string): Choice<Value>[] {
  const words = text.split(/\s+/).filter(Boolean).map(fold);
  const found = choices.filter(({ label, hint = "" }) =>
    words.every((word) => fold(`${label} ${hint}`).includes(word)),
  );
  const leads = ({ label }: Choice<Value>): number => Number(fold(label).startsWith(words[0] ?? ""));
  return found.sort((a, b) => leads(b) - leads(a));
}

function Choices<Value>({ label, choices, value, onPick, onCreate }: Omit<PickerProps<Value>, "children">): ReactNode {
  const [text, setText] = useState("");
  const shown = matching(choices, text);
  const isNewName = text.trim() !== "" && !choices.some((choice) => fold(choice.label) === fold(text));
  return (
    <Command label={label} shouldFilter={false} defaultValue={value === undefined ? undefined : `choice:${value}`} loop>
      <Command.Input className="popup-input" placeholder={`${label}…`} value={text} onValueChange={setText} />
      <Command.List className="popup-list">
        <Command.Empty className="popup-note">Nothing matches.</Command.Empty>
        {shown.slice(0, MOST_SHOWN).map((choice) => (
          <Command.Item
            key={`${choice.value}`}
            value={`choice:${choice.value}`}
            className="popup-item"
            onSelect={() => onPick(choice.value)}
          >
            <span className="clipped">{choice.label}</span>
            {choice.value === value && <Check aria-label="current" />}
            <small className="pushed figure">{choice.hint}</small>
          </Command.Item>
        ))}
        {onCreate && isNewName && (
          <Command.Item value="create" className="popup-item" onSelect={() => onCreate(text.trim())}>
            <Plus />
            <span className="clipped">Add “{text.trim()}”</span>
          </Command.Item>
        )}
      </Command.List>
      {shown.length > MOST_SHOWN && <p className="popup-note">Type to find the others.</p>}
    </Command>
  );
}

/** Choose one of many by typing. */
export function Picker<Value extends string | null>({
  children,
  shortcut,
  hint,
  group,
  startsOpen,
  onPick,
  onCreate,
  ...props
}: PickerProps<Value>): ReactNode {
  const [openedBy, setOpenedBy] = useState<"button" | "shortcut" | null>(startsOpen ? "button" : null);
  const [returnsFocus, setReturnsFocus] = useState(true);
  function open(by: "button" | "shortcut"): void {
    setOpenedBy(by);
    // After a shortcut the keyboard goes back to the page, where Enter means something else than on the button.
    setReturnsFocus(by === "button");
  }
  const closing =
    <Argument,>(action: (argument: Argument) => void) =>
    (argument: Argument): void => {
      setOpenedBy(null);
      action(argument);
    };
  useActions(shortcut ? [{ name: `${props.label}…`, keys: [shortcut], hint, group, run: () => open("shortcut") }] : []);

  return (
    <Popover.Root open={openedBy !== null} onOpenChange={(opens) => (opens ? open("button") : setOpenedBy(null))}>
      <Popover.Trigger asChild>{children}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup picker"
          aria-label={props.label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={(event) => returnsFocus || event.preventDefault()}
        >
          <ErrorBoundary name="This list" onClose={() => setOpenedBy(null)}>
            <Choices {...props} onPick={closing(onPick)} onCreate={onCreate && closing(onCreate)} />
          </ErrorBoundary>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
