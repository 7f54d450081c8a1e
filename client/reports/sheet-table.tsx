import "../ui/table.css";
import type { CSSProperties, ReactNode } from "react";
import { Link } from "wouter";
import { type Figure, formatFigure, type Sheet } from "./sheet.ts";
import { useView } from "./use-view.ts";

export function SheetTable({ label, sheet }: { label: string; sheet: Sheet }): ReactNode {
  const { view, linkTo } = useView();

  function cell(figure: Figure): ReactNode {
    const { value, drill } = figure;
    if (value === null) return null;
    const className = /[1-9]/.test(value) ? undefined : "muted";
    if (!drill) return <span className={className}>{formatFigure(figure)}</span>;
    const isOpen =
      drill.row === view.row && drill.column === view.column && (drill.category ?? view.category) === view.category;
    return (
      <Link href={linkTo(drill)} className={className} aria-current={isOpen || undefined}>
        {formatFigure(figure)}
      </Link>
    );
  }

  return (
    <div className="sheet" style={{ "--columns": sheet.columns.length } as CSSProperties}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            <th scope="col">{sheet.heading}</th>
            {sheet.columns.map(({ key, name }) => (
              <th key={key} scope="col" className="to-right" data-column={key}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.rows.map(({ key, name, look, figures }) => (
            <tr key={key} data-look={look}>
              <th scope="row">
                <div className="clipped" title={name}>
                  {name}
                </div>
              </th>
              {sheet.columns.map((column, index) => (
                <td key={column.key} className="to-right figure" data-column={column.key} data-label={column.name}>
                  {cell(figures[index] ?? { value: null })}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
