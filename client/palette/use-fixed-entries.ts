import { Building2, CornerDownRight, FolderOpen, LayoutGrid, LogOut, Plus, UserRound, UsersRound } from "lucide-react";
import { use } from "react";
import { mayInFirm } from "#shared/access/policy.ts";
import { useAccount } from "../app/device-context.ts";
import { useManagedFirms } from "../app/use-managed-firms.ts";
import { WorkspaceContext } from "../app/workspace-context.ts";
import { type Action, byProminence, runAction, useOfferedActions } from "../ui/actions.ts";
import { type Entry, type Group, leadingTo } from "./entry.ts";
import { pagesOf } from "./pages.ts";
import { runOnArrival, type Task } from "./tasks.ts";

const NEW_WORKSPACE = "New workspace";

/** All that the palette knows without asking the copy: actions, pages and workspaces. */
export function useFixedEntries(tasks: readonly Task[], signOut: () => void): Group[] {
  const workspace = use(WorkspaceContext);
  const { workspaces, firms } = useAccount();
  const managed = useManagedFirms();
  const actions = useOfferedActions()
    .filter(({ isMove, isIdle }) => !isMove && !isIdle)
    .sort(byProminence);
  const actionsIn = (wanted: Action["group"]): Entry[] =>
    [...new Map(actions.filter(({ group }) => group === wanted).map((action) => [action.name, action])).values()].map(
      ({ name, icon = CornerDownRight, detail, keys }) => ({
        id: name,
        label: name,
        icon,
        detail,
        keys: keys?.[0],
        run: () => runAction(name),
      }),
    );

  const home = leadingTo("/");
  const founding: Task = {
    label: NEW_WORKSPACE,
    hint: "add create client",
    icon: Plus,
    twin: NEW_WORKSPACE,
    run() {
      home.run();
      return runOnArrival(NEW_WORKSPACE);
    },
  };
  const mayFound = firms.some(({ role }) => mayInFirm(role, "firm.manage"));
  // A page's own action gives its key to the task that it repeats, which has the fuller name.
  const begun = [...tasks, ...(mayFound ? [founding] : [])];
  const own = actionsIn(undefined).map((entry) => {
    const task = begun.find(({ twin }) => twin === entry.id);
    return { ...task, ...entry, label: task?.label ?? entry.label, icon: task?.icon ?? entry.icon };
  });
  const elsewhere = begun.filter(({ twin }) => !own.some(({ id }) => id === twin));

  return [
    { heading: "On this page", entries: own },
    {
      heading: "Actions",
      entries: [...elsewhere.map((task) => ({ ...task, id: task.label })), ...actionsIn("Anywhere")],
    },
    { heading: "Go to", entries: [...actionsIn("Go to"), ...(workspace ? pagesOf(workspace) : [])] },
    {
      heading: "Workspaces",
      entries: [
        ...workspaces
          .toSorted((a, b) => a.name.localeCompare(b.name))
          .map((each) => ({ ...leadingTo("", each), label: each.name, detail: each.firmName, icon: FolderOpen })),
        { ...home, label: "All workspaces", hint: "dashboard clients", icon: LayoutGrid },
      ],
    },
    {
      heading: "Account",
      entries: [
        { ...leadingTo("/account"), label: "Your account", hint: "password two-factor", icon: UserRound },
        ...managed.map(({ name, path }) => ({ ...leadingTo(path), label: name, hint: "firm staff", icon: Building2 })),
        { ...leadingTo("/sign-in"), label: "Switch user", icon: UsersRound },
        { id: "sign-out", label: "Sign out", hint: "log out", icon: LogOut, run: signOut },
      ],
    },
  ];
}
