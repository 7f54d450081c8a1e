import { LayoutGrid, type LucideIcon } from "lucide-react";
import { type ReactNode, use } from "react";
import { Link, useLocation } from "wouter";
import { may } from "#shared/access/policy.ts";
import { useKeys } from "../ui/use-keys.ts";
import { SECTIONS } from "./sections.ts";
import { WorkspaceContext } from "./workspace-context.ts";

function Entry({ name, path, icon: Icon }: { name: string; path: string; icon: LucideIcon }): ReactNode {
  const [location] = useLocation();
  const isCurrent = location === path || location.startsWith(`${path}/`);
  return (
    <Link href={path} className="shell-entry" aria-current={isCurrent ? "page" : undefined}>
      <Icon />
      <span>{name}</span>
    </Link>
  );
}

export function Navigation(): ReactNode {
  const workspace = use(WorkspaceContext);
  const [, navigate] = useLocation();
  const sections = SECTIONS.filter(({ needs }) => may(workspace?.standing ?? null, needs));
  useKeys(Object.fromEntries(sections.map(({ key, path }) => [`g ${key}`, () => navigate(path)])));
  return (
    <nav className="shell-nav" aria-label="Sections">
      {!workspace && <Entry name="Workspaces" path="/" icon={LayoutGrid} />}
      {sections.map(({ name, path, icon }) => (
        <Entry key={path} name={name} path={path} icon={icon} />
      ))}
    </nav>
  );
}
