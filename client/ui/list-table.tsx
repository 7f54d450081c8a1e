import "./table.css";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { Row } from "#shared/records/table.ts";
import type { LongList } from "../queries/use-long-list.ts";

const ROW_PX = 38;

export interface ListColumn<Shape> {
  name: string;
  header?: ReactNode;
  /** In pixels. Columns without one share what is left. */
  width?: number;
  /** The sort order that a click on the header chooses. With "-" before it, an order is descending. */
  sort?: string;
  isFigure?: boolean;
  wideOnly?: boolean;
  cell(row: Shape): ReactNode;
}

interface Props<Shape> {
  label: string;
  columns: ListColumn<Shape>[];
  list: LongList<Shape>;
  activeIndex: number;
  sort: string;
  onSort(sort: string): void;
  onOpen(row: Shape, index: number): void;
  isSelected?(row: Shape): boolean;
}

const reversed = (sort: string): string => (sort.startsWith("-") ? sort.slice(1) : `-${sort}`);
const classOf = (column: ListColumn<never>): string =>
  `${column.isFigure ? "to-right" : ""} ${column.wideOnly ? "wide-only" : ""}`;

function Heading({
  column,
  sort,
  onSort,
}: { column: ListColumn<never> } & Pick<Props<never>, "sort" | "onSort">): ReactNode {
  const { name, header = name, sort: own, width } = column;
  const isSorted = own !== undefined && [own, reversed(own)].includes(sort);
  const descends = sort.startsWith("-");
  return (
    <th
      className={classOf(column)}
      style={{ width }}
      aria-sort={isSorted ? (descends ? "descending" : "ascending") : undefined}
    >
      {own === undefined ? (
        header
      ) : (
        <button type="button" onClick={() => onSort(isSorted ? reversed(sort) : own)}>
          {header}
          {isSorted && (descends ? <ArrowDown /> : <ArrowUp />)}
        </button>
      )}
    </th>
  );
}

/** A list of any length: only the rows in view are fetched and drawn. */
export function ListTable<Shape extends Row>(props: Props<Shape>): ReactNode {
  const { label, columns, list, activeIndex, onOpen, isSelected } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: list.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 8,
    // The header row stands above the first row, and stays there.
    scrollPaddingEnd: ROW_PX,
  });
  const items = virtualizer.getVirtualItems();
  const first = items[0]?.index ?? 0;
  const { showFrom } = list;
  useEffect(() => showFrom(first), [showFrom, first]);
  const isInReach = activeIndex < list.length;
  // biome-ignore lint/correctness/useExhaustiveDependencies: other filters or another order start at the top again.
  useEffect(() => {
    if (isInReach) virtualizer.scrollToIndex(activeIndex);
  }, [virtualizer, activeIndex, isInReach, list.key]);

  return (
    <div ref={scroller} className="page-scroll">
      <table
        className="table list-table"
        aria-label={label}
        aria-rowcount={list.total === undefined ? -1 : list.total + 1}
      >
        <thead>
          <tr>
            {columns.map((column) => (
              <Heading key={column.name} column={column} sort={props.sort} onSort={props.onSort} />
            ))}
          </tr>
        </thead>
        <tbody style={{ translate: `0 ${first * ROW_PX}px` }}>
          {items.map(({ index }) => {
            const row = list.rowAt(index);
            return (
              <tr
                key={row?.id ?? index}
                aria-rowindex={index + 2}
                aria-current={index === activeIndex}
                data-selected={row && isSelected?.(row)}
                onClick={({ target }) =>
                  row && target instanceof Element && !target.closest("a, label") && onOpen(row, index)
                }
              >
                {columns.map((column) => (
                  <td key={column.name} className={classOf(column)}>
                    {row && column.cell(row)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      <div style={{ height: virtualizer.getTotalSize() - items.length * ROW_PX }} />
    </div>
  );
}
