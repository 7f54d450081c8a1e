import type { ReactNode } from "react";
import { Link } from "wouter";

export interface Tab {
  name: string;
  path: string;
}

/** Links between the pages of one section. */
export function Tabs({ tabs, current }: { tabs: readonly Tab[]; current: Tab }): ReactNode {
  return (
    <div className="toolbar">
      {tabs.map((tab) => (
        <Link
          key={tab.path}
          href={tab.path}
          className={tab === current ? "button chosen" : "button quiet"}
          aria-current={tab === current ? "page" : undefined}
        >
          {tab.name}
        </Link>
      ))}
    </div>
  );
}
