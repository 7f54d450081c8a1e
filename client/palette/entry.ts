import type { LucideIcon } from "lucide-react";
import { navigate } from "wouter/use-browser-location";
import type { Workspace } from "#shared/access/account.ts";
import { workspacePath } from "../app/workspace-context.ts";

/** One row of the palette. */
export interface Entry {
  id: string;
  label: string;
  icon: LucideIcon;
  /** Stands after the label. */
  detail?: string | null;
  /** Other words that find it. */
  hint?: string;
  /** At the right edge: an amount, or else a shortcut. */
  figure?: string;
  keys?: string;
  run(): unknown;
}

export interface Group {
  heading: string;
  entries: Entry[];
}

/** `path` is within the workspace, if one is given. */
export function leadingTo(path: string, workspace?: Workspace): Pick<Entry, "id" | "run"> {
  const address = workspace ? workspacePath(workspace.id) + path : path;
  return { id: address, run: () => navigate(address) };
}
