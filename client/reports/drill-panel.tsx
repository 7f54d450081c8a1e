import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { amountToDecimal } from "#shared/money/amount.ts";
import { count } from "#shared/values/text.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { formatDate } from "../ui/figures.tsx";
import { BackLink } from "../ui/page.tsx";
import { firstItems, type Items } from "./item-queries.ts";
import { type Figure, formatFigure } from "./sheet.ts";
import { useView } from "./use-view.ts";

const ITEMS_AT_ONCE = 200;

export function DrillPanel(props: { title: string; lead: string; back?: string; children: ReactNode }): ReactNode {
  const { change } = useView();
  useActions([{ name: "Close the panel", keys: ["escape"], run: () => change({}) }]);
  return (
    <aside className="side-panel drill screen-only" aria-label="Behind this figure">
      <div className="row">
        {props.back && <BackLink to={props.back} label="Back to the categories" />}
        <div className="two-lines">
          <h2>{props.title}</h2>
          <small>{props.lead}</small>
        </div>
        <Button look="quiet" icon={X} aria-label="Close" onClick={() => change({})} />
      </div>
      {props.children}
    </aside>
  );
}

export interface Share {
  href: string;
  name: string;
  detail?: string;
  figure: Figure;
}

export function Shares(props: { shares: Share[]; total: Figure; totalName?: string; children?: ReactNode }): ReactNode {
  return (
    <ul className="shares">
      {props.shares.map(({ href, name, detail, figure }) => (
        <li key={href}>
          <Link href={href}>
            <span className="two-lines">
              <span>{name}</span>
              {detail && <small>{detail}</small>}
            </span>
            <span className="figure">{formatFigure(figure)}</span>
          </Link>
        </li>
      ))}
      {props.children}
      <li className="shares-total">
        <strong>{props.totalName ?? "Total"}</strong>
        <strong className="figure">{formatFigure(props.total)}</strong>
      </li>
    </ul>
  );
}

/** Those that do not fit stand in one row, so that the list adds up at any length. */
export function ItemShares({ items }: { items: Items }): ReactNode {
  const { currency } = useWorkspace();
  const [limit, setLimit] = useState(ITEMS_AT_ONCE);
  const rows = useQuery(firstItems(items, limit));
  if (!rows) return null;
  const figureOf = (amount: number): Figure => ({ value: amountToDecimal(amount, currency) });
  const { items: all = 0, total = 0 } = rows[0] ?? {};
  const shares = rows.map(({ path, name, detail, date, amount }) => ({
    href: path,
    name: name ?? "No name",
    detail: [formatDate(date), detail ?? []].flat().join(" · "),
    figure: figureOf(amount),
  }));
  return (
    <Shares shares={shares} total={figureOf(total)}>
      {all > rows.length && (
        <li>
          <Button onClick={() => setLimit(limit + ITEMS_AT_ONCE)}>{count(all - rows.length, "other")}</Button>
          <span className="figure">
            {formatFigure(figureOf(rows.reduce((rest, { amount }) => rest - amount, total)))}
          </span>
        </li>
      )}
    </Shares>
  );
}
