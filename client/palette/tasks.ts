import { ChartColumn, Landmark, Plus, Upload, UserPlus } from "lucide-react";
import { useLocation } from "wouter";
import { may, type Permission } from "#shared/access/policy.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useUpload } from "../documents/use-upload.ts";
import { NEW_INVOICE_ACTION, useAddInvoice } from "../invoices/use-add-invoice.ts";
import { offeredActions } from "../ui/actions.ts";
import { toastError } from "../ui/toasts.tsx";
import type { Entry } from "./entry.ts";

/** A browser opens its file chooser only this soon after a keystroke. */
const PATIENCE_MS = 5000;

/** What the page that is being opened will offer, once it does. Nothing, if the user has gone on. */
async function onArrival<Found>(find: () => Found | null | undefined): Promise<Found | undefined> {
  const { pathname } = location;
  for (const end = performance.now() + PATIENCE_MS; performance.now() < end && location.pathname === pathname; ) {
    const found = find();
    if (found) return found;
    await new Promise(requestAnimationFrame);
  }
  return undefined;
}

export async function runOnArrival(name: string): Promise<void> {
  await new Promise(requestAnimationFrame);
  (await onArrival(() => offeredActions().find((action) => action.name === name)))?.run();
}

function chooseFiles(take: (files: File[]) => Promise<unknown>): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => take([...(input.files ?? [])]).catch(toastError);
  input.click();
}

/** `twin` names the action by which a page offers the same itself. */
export type Task = Omit<Entry, "id"> & { twin?: string };

/** What can be begun from any page of a workspace. */
export function useWorkspaceTasks(): Task[] {
  const { standing } = useWorkspace();
  const [, navigate] = useLocation();
  const upload = useUpload();
  const addInvoice = useAddInvoice();
  const onPage = (path: string, twin: string): Pick<Task, "twin" | "run"> => ({
    twin,
    run() {
      navigate(path);
      return runOnArrival(twin);
    },
  });
  async function invite(): Promise<void> {
    navigate("/settings/team");
    (await onArrival(() => document.querySelector<HTMLElement>("#invite :is(input, textarea):enabled")))?.focus();
  }

  const tasks: (Task & { needs: Permission })[] = [
    {
      label: "Upload documents",
      hint: "receipt invoice photo file",
      icon: Upload,
      needs: "documents.upload",
      twin: "Upload",
      run: () => chooseFiles(upload),
    },
    {
      label: NEW_INVOICE_ACTION,
      hint: "add create by hand",
      icon: Plus,
      needs: "invoices.edit",
      twin: NEW_INVOICE_ACTION,
      run: addInvoice,
    },
    { label: "Import a statement", hint: "bank", icon: Landmark, needs: "bank.edit", ...onPage("/bank", "Import") },
    {
      label: "New report",
      hint: "add create",
      icon: ChartColumn,
      needs: "reports.edit",
      ...onPage("/reports", "New report"),
    },
    { label: "Invite someone", hint: "add member colleague client", icon: UserPlus, needs: "team.invite", run: invite },
  ];
  return tasks.filter(({ needs }) => may(standing, needs));
}
