import "./toasts.css";
import { X } from "lucide-react";
import { type ReactNode, useSyncExternalStore } from "react";
import { Observable } from "../sync/observable.ts";
import { Button } from "./button.tsx";

const SHOWN_MS = 7000;
const MOST_SHOWN = 4;

interface Toast {
  id: number;
  text: string;
  /** An error stays until it is closed. */
  isError?: boolean;
  undo?(): void;
}

const toasts = new Observable<Toast[]>([]);
let lastId = 0;

function close(id: number): void {
  toasts.set(toasts.get().filter((each) => each.id !== id));
}

export function toast(text: string, options: Pick<Toast, "isError" | "undo"> = {}): void {
  const id = ++lastId;
  const errors = toasts.get().filter((each) => each.isError && each.text !== text);
  toasts.set([...errors, { id, text, ...options }].slice(-MOST_SHOWN));
  if (!options.isError) setTimeout(() => close(id), SHOWN_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toastError(error: unknown): void {
  toast(messageOf(error), { isError: true });
}

function undo(shown: Toast): void {
  close(shown.id);
  shown.undo?.();
}

export function Toasts({ children }: { children: ReactNode }): ReactNode {
  const shown = useSyncExternalStore(toasts.subscribe, toasts.get);

  return (
    <div className="toasts" aria-live="polite">
      {children}
      {shown.map((each) => (
        <div key={each.id} className={each.isError ? "toast error" : "toast"}>
          <span className="written">{each.text}</span>
          {each.undo && <Button onClick={() => undo(each)}>Undo</Button>}
          <Button look="quiet" icon={X} aria-label="Close this message" onClick={() => close(each.id)} />
        </div>
      ))}
    </div>
  );
}
