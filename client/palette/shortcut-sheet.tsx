import { X } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { type Action, byProminence, useOfferedActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { DIALOG_KEYS, Dialog } from "../ui/dialog.tsx";
import { capsOf } from "../ui/key-caps.tsx";

function Keys({ keys }: { keys: string }): ReactNode {
  return capsOf(keys).map((cap, index) => (
    <Fragment key={cap}>
      {index > 0 && keys.includes(" ") && <small>then</small>}
      <kbd>{cap}</kbd>
    </Fragment>
  ));
}

function Shortcuts({ title, actions }: { title: string; actions: Pick<Action, "name" | "keys">[] }): ReactNode {
  if (actions.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <dl>
        {actions.map(({ name, keys = [] }) => (
          <div key={keys[0]}>
            <dt>{name.replace(/…$/, "")}</dt>
            <dd>
              {keys.map((each, index) => (
                <Fragment key={each}>
                  {index > 0 && <small>or</small>}
                  <Keys keys={each} />
                </Fragment>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** Every key that works at this moment, read from the same list that binds them. */
export function ShortcutSheet({ onClose }: { onClose(): void }): ReactNode {
  const bound = useOfferedActions().filter(({ keys }) => keys?.length);
  const of = (wanted: Action["group"]): Action[] => bound.filter(({ group }) => group === wanted);
  return (
    <Dialog
      wide
      title="Keyboard shortcuts"
      lead="Each page adds its own. They rest while you type in a field."
      onClose={onClose}
    >
      <div className="shortcut-sheet">
        <Shortcuts
          title="On this page"
          actions={of(undefined)
            .filter(({ isMove }) => !isMove)
            .sort(byProminence)}
        />
        <Shortcuts title="Moving about" actions={of(undefined).filter(({ isMove }) => isMove)} />
        <Shortcuts title="Anywhere" actions={of("Anywhere")} />
        <Shortcuts title="Go to" actions={of("Go to")} />
        <Shortcuts title="In a dialog" actions={DIALOG_KEYS} />
      </div>
      <Button look="quiet" icon={X} className="shortcut-sheet-close" aria-label="Close" onClick={onClose} />
    </Dialog>
  );
}
