import { ListFilter } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "./button.tsx";

interface Props {
  search: ReactNode;
  /** The list has no rows at all, so there is nothing to filter. */
  isEmpty?: boolean;
  children: ReactNode;
}

/** A list's search field and filters. On a phone, the filters that are not set wait behind a button. */
export function FilterBar({ search, isEmpty, children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="toolbar filter-bar">
      {search}
      {!isEmpty && (
        <>
          <Button icon={ListFilter} aria-label="Filters" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
          <div className="toolbar-filters">{children}</div>
        </>
      )}
    </div>
  );
}
