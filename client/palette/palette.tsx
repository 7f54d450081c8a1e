import "../ui/popup.css";
import { Command } from "cmdk";
import { Search, X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "../ui/button.tsx";
import { KeyCaps, spokenKeys } from "../ui/key-caps.tsx";
import { reveal } from "../ui/reveal.ts";
import { useFocusReturn } from "../ui/use-focus-return.ts";
import type { Entry } from "./entry.ts";
import type { Typed } from "./launcher.tsx";
import { narrowed } from "./narrow.ts";
import type { Task } from "./tasks.ts";
import { useFixedEntries } from "./use-fixed-entries.ts";
import { useFound } from "./use-found.ts";

export interface PaletteProps {
  typed: Typed;
  tasks?: Task[];
  onType(typed: Typed): void;
  onSignOut(): void;
  onClose(): void;
}

/** Radix would select the field's text, and the next letter would replace what was typed while the code loaded. */
const keepCaret = (event: Event): void => event.preventDefault();

function Row({ entry, isActive, onChoose }: { entry: Entry; isActive: boolean; onChoose(): void }): ReactNode {
  const { id, icon: Icon, label, detail, figure, keys } = entry;
  return (
    <Command.Item
      ref={isActive ? reveal : undefined}
      value={id}
      className="popup-item"
      aria-keyshortcuts={spokenKeys(keys)}
      onSelect={onChoose}
    >
      <Icon />
      <span className="clipped">
        {label} <span className="muted palette-detail">{detail}</span>
      </span>
      {figure && <span className="figure">{figure}</span>}
      {keys && <KeyCaps keys={keys} />}
    </Command.Item>
  );
}

export function Palette({ typed, tasks = [], onType, onSignOut, onClose }: PaletteProps): ReactNode {
  useFocusReturn();
  const text = typed.text.replaceAll("\0", "").trim();
  const fixed = narrowed(useFixedEntries(tasks, onSignOut), text);
  const found = useFound(text);
  const groups = [...fixed, ...found.groups];
  const entries = groups.flatMap((group) => group.entries);
  const [moved, setMoved] = useState<{ id: string; text: string }>();
  const picked = moved?.text === text ? entries.find(({ id }) => id === moved.id) : undefined;
  const active = picked ?? entries[0];
  const isSearching = found.text !== text || !found.isComplete;
  // Enter must not open a record that was found for fewer letters, so it waits for the search.
  const isSettled = fixed.length > 0 || (found.text === text && (found.isComplete || active !== undefined));

  /** An action may open a picker or move the focus, so the palette has to be gone first. */
  function choose(entry: Entry): void {
    flushSync(onClose);
    entry.run();
  }

  useEffect(() => {
    if (!typed.isEntered || !isSettled) return;
    onType({ ...typed, isEntered: false });
    if (active) queueMicrotask(() => choose(active));
  });

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    const next = step && active && entries.at((entries.indexOf(active) + step) % entries.length);
    if (next) setMoved({ id: next.id, text });
    else if (step) return;
    else if (picked) choose(picked);
    else onType({ ...typed, isEntered: true });
  }

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay palette-overlay">
          <Dialog.Content className="popup palette" aria-describedby={undefined} onOpenAutoFocus={keepCaret}>
            <Dialog.Title className="spoken">Search and commands</Dialog.Title>
            <Command
              label="Search and commands"
              shouldFilter={false}
              vimBindings={false}
              value={active?.id ?? "none"}
              disablePointerSelection
            >
              <div className="palette-field">
                <Search />
                <Command.Input
                  autoFocus
                  className="popup-input"
                  placeholder="Find anything, or do something…"
                  value={typed.text}
                  onValueChange={(next) => onType({ text: next, isEntered: false })}
                  onKeyDown={onKeyDown}
                />
                <Button look="quiet" icon={X} aria-label="Close" tabIndex={-1} onClick={onClose} />
              </div>
              <Command.List className="popup-list" label="Results" hidden={!active} aria-busy={isSearching}>
                {groups.map(({ heading, entries: own }) => (
                  <Command.Group key={own[0]?.id} heading={heading} value={own[0]?.id}>
                    {own.map((entry) => (
                      <Row key={entry.id} entry={entry} isActive={entry === active} onChoose={() => choose(entry)} />
                    ))}
                  </Command.Group>
                ))}
              </Command.List>
              {!active && (
                <p className="popup-note" role="status">
                  {isSearching ? "Searching…" : "Nothing on this device matches. Try a number, a name or an amount."}
                </p>
              )}
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
