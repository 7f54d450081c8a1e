import { ListFilter } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "./button.tsx";

/** A list's search field and filters. On a phone, the filters that are not set wait behind a button. */
export function FilterBar({ search, children }: { search: ReactNode; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="toolbar filter-bar">
      {search}
      <Button icon={ListFilter} aria-label="Filters" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
      <div className="toolbar-filters">{children}</div>
    </div>
  );
}
