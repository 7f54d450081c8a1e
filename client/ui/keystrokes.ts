const SEQUENCE_MS = 1200;
const MODIFIERS = ["Shift", "Control", "Meta", "Alt", "AltGraph"];

let leaderAt = Number.NEGATIVE_INFINITY;

/** Whether a dialog, a field or a button has a use of its own for the key. */
export function belongsToTarget({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (document.querySelector("[role=dialog], [role=menu]")) return true;
  // A field that holds the focus for a whole page has no use for other keys than letters and digits while it is empty.
  if (target.matches("[data-passes-keys]:placeholder-shown"))
    return /^[\p{L}\p{N}]$/u.test(key) && !ctrlKey && !metaKey;
  if (target.closest("input:not([type=checkbox]), textarea, select")) return true;
  return (
    (key === "Enter" || key === " ") &&
    target.closest(key === " " ? "a, button, input, summary" : "a, button, summary") !== null
  );
}

/** As an action lists it, or null for what is no shortcut. `mayLead` lets a G begin a sequence. */
export function keystrokeOf(event: KeyboardEvent, mayLead: boolean): string | null {
  // Autofill sends key events without a key.
  if (!event.key || event.isComposing || MODIFIERS.includes(event.key)) return null;
  // On some layouts a sign such as "/" or "[" needs Shift or AltGr, so they count only with letters and named keys.
  const isSign = /^[^a-z]$/i.test(event.key);
  const isAltGraph = isSign && (event.getModifierState("AltGraph") || event.altKey);
  if (event.altKey && !isAltGraph) return null;
  const held = [(event.ctrlKey || event.metaKey) && !isAltGraph && "mod+", event.shiftKey && !isSign && "shift+"];
  const leader = mayLead && event.timeStamp - leaderAt < SEQUENCE_MS && !held[0] && "g ";
  const keystroke = [leader, ...held, event.key.toLowerCase()].filter(Boolean).join("");
  leaderAt = mayLead && keystroke === "g" ? event.timeStamp : Number.NEGATIVE_INFINITY;
  return keystroke;
}
