import { simpleDiffStringWithCursor } from "lib0/diff";
import * as Y from "yjs";

/** Keeps a textarea and a shared text equal, and the caret in its place while others type. Returns the way to stop. */
export function bindTextarea(
  area: HTMLTextAreaElement,
  doc: Y.Doc,
  key: string,
  onEdit: (update: Uint8Array) => void,
): () => void {
  const text = doc.getText(key);
  let selection: Y.RelativePosition[] = [];

  function typed(): void {
    const { index, remove, insert } = simpleDiffStringWithCursor(text.toString(), area.value, area.selectionEnd);
    doc.transact(() => {
      text.delete(index, remove);
      text.insert(index, insert);
    }, area);
  }

  /** A document that was dropped reports no edits, so keys pressed before its successor arrives would only seem saved. */
  function guard(event: InputEvent): void {
    if (doc.isDestroyed) event.preventDefault();
  }

  function rememberSelection(): void {
    selection = [area.selectionStart, area.selectionEnd].map((index) =>
      Y.createRelativePositionFromTypeIndex(text, index, -1),
    );
  }

  function updated(update: Uint8Array, origin: unknown): void {
    if (origin === area) onEdit(update);
    if (area.value === text.toString()) return;
    const [start = 0, end = start] = selection.map(
      (place) => Y.createAbsolutePositionFromRelativePosition(place, doc)?.index,
    );
    area.value = text.toString();
    area.setSelectionRange(start, end);
  }

  area.value = text.toString();
  area.addEventListener("beforeinput", guard);
  area.addEventListener("input", typed);
  doc.on("beforeTransaction", rememberSelection);
  doc.on("update", updated);
  return () => {
    area.removeEventListener("beforeinput", guard);
    area.removeEventListener("input", typed);
    doc.off("beforeTransaction", rememberSelection);
    doc.off("update", updated);
  };
}
