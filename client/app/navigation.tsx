import { Building2, LayoutGrid } from "lucide-react";
import { type ReactNode, use } from "react";
import { Link, useLocation } from "wouter";
import { may } from "#shared/access/policy.ts";
import { useActions } from "../ui/actions.ts";
import { SECTIONS, type Section } from "./sections.ts";
import { useManagedFirms } from "./use-managed-firms.ts";
import { WorkspaceContext } from "./workspace-context.ts";

type EntryProps = Pick<Section, "name" | "shortName" | "path" | "icon"> & { className?: string };

function Entry({ name, shortName = name, path, icon: Icon, className = "" }: EntryProps): ReactNode {
  const [location] = useLocation();
  const isCurrent = path === `~${location}` || location === path || location.startsWith(`${path}/`);
  return (
    <Link
      href={path}
      className={`shell-entry ${className}`}
      aria-label={name}
      aria-current={isCurrent ? "page" : undefined}
    >
      <Icon />
      <span className="clipped">
        {shortName}
        <span className="wide-only">{name.slice(shortName.length)}</span>
      </span>
    </Link>
  );
}

export function Navigation(): ReactNode {
  const workspace = use(WorkspaceContext);
  const [, navigate] = useLocation();
  const sections = SECTIONS.filter(({ needs }) => may(workspace?.standing ?? null, needs));
  const firms = useManagedFirms();
  useActions(
    sections.map(({ name, icon, key, path }) => ({
      name,
      icon,
      keys: [`g ${key}`],
      group: "Go to",
      run: () => navigate(path),
    })),
  );
  return (
    <nav className="shell-nav" aria-label="Sections">
      {!workspace && <Entry name="Workspaces" path="/" icon={LayoutGrid} />}
      {sections.map(({ name, shortName, path, icon }) => (
        <Entry key={path} {...{ name, shortName, path, icon }} />
      ))}
      {/* A phone's bar has no room for these beside a workspace's sections. The account menu has them too. */}
      {firms.map(({ name, path }, index) => (
        <Entry
          key={path}
          name={name}
          path={`~${path}`}
          icon={Building2}
          className={`${index === 0 ? "at-end" : ""} ${workspace ? "wide-only" : ""}`}
        />
      ))}
    </nav>
  );
}
