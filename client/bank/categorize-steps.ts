export type { Undoable } from "../undo/undoable.ts";
