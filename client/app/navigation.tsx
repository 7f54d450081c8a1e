import { Building2, LayoutGrid, type LucideIcon } from "lucide-react";
import { type ReactNode, use } from "react";
import { Link, useLocation } from "wouter";
import { may, mayInFirm } from "#shared/access/policy.ts";
import { firmSettingsPath } from "../firms/firm-path.ts";
import { useKeys } from "../ui/use-keys.ts";
import { useAccount } from "./device-context.ts";
import { SECTIONS } from "./sections.ts";
import { WorkspaceContext } from "./workspace-context.ts";

function Entry({
  name,
  path,
  icon: Icon,
  atEnd,
}: {
  name: string;
  path: string;
  icon: LucideIcon;
  atEnd?: boolean;
}): ReactNode {
  const [location] = useLocation();
  const isCurrent = path === `~${location}` || location === path || location.startsWith(`${path}/`);
  return (
    <Link
      href={path}
      className={atEnd ? "shell-entry at-end" : "shell-entry"}
      aria-current={isCurrent ? "page" : undefined}
    >
      <Icon />
      <span>{name}</span>
    </Link>
  );
}

export function Navigation(): ReactNode {
  const workspace = use(WorkspaceContext);
  const [, navigate] = useLocation();
  const sections = SECTIONS.filter(({ needs }) => may(workspace?.standing ?? null, needs));
  const managed = useAccount().firms.filter(
    ({ id, role }) => mayInFirm(role, "firm.manage") && (!workspace || workspace.firmId === id),
  );
  useKeys(Object.fromEntries(sections.map(({ key, path }) => [`g ${key}`, () => navigate(path)])));
  return (
    <nav className="shell-nav" aria-label="Sections">
      {!workspace && <Entry name="Workspaces" path="/" icon={LayoutGrid} />}
      {sections.map(({ name, path, icon }) => (
        <Entry key={path} name={name} path={path} icon={icon} />
      ))}
      {managed.map(({ id, name }, index) => (
        <Entry
          key={id}
          name={managed.length > 1 ? `Organization settings: ${name}` : "Organization settings"}
          path={`~${firmSettingsPath(id)}`}
          icon={Building2}
          atEnd={index === 0}
        />
      ))}
    </nav>
  );
}
