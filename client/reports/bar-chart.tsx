import "./bar-chart.css";
import type { ReactNode } from "react";
import { Link } from "wouter";

export interface Bar {
  /** Only for its height. */
  value: number;
  /** Says its period and its exact figure. */
  label: string;
  href: string;
}

interface Props {
  label: string;
  /** A group has one bar of each series. */
  groups: { key: string; name: string; bars: Bar[] }[];
  unit?: string;
}

const MOST_NAMES = 12;
/** As many as fit a phone. */
const FEW_NAMES = 4;
const compact = new Intl.NumberFormat(undefined, { notation: "compact", maximumSignificantDigits: 3 });

/** Round values from the top down, with zero among them. */
function ticksFor(values: readonly number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  if (low === high) return [1, 0];
  const rough = (high - low) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const top = Math.ceil(high / step);
  return Array.from({ length: top - Math.floor(low / step) + 1 }, (_, index) => (top - index) * step);
}

/** Every bar is a link that says its figure, so the chart can be read and used without seeing it. */
export function BarChart({ label, groups, unit = "" }: Props): ReactNode {
  const ticks = ticksFor(groups.flatMap(({ bars }) => bars.map(({ value }) => value)));
  const top = ticks[0] ?? 1;
  const share = (value: number): string => `${(100 * value) / (top - (ticks.at(-1) ?? 0))}%`;
  const nameEvery = Math.ceil(groups.length / MOST_NAMES);
  return (
    <figure className="chart" aria-label={label}>
      {ticks.map((tick) => (
        <div key={tick} className="chart-tick" data-zero={tick === 0} style={{ top: share(top - tick) }} aria-hidden>
          <small className="figure">{compact.format(tick) + unit}</small>
        </div>
      ))}
      {groups.map(({ key, name, bars }, index) => (
        <div key={key} className="chart-group">
          {bars.map(({ value, label: said, href }) => (
            <Link key={href} href={href} aria-label={said} title={said}>
              <span
                data-below={value < 0}
                style={{ top: share(top - Math.max(0, value)), height: share(Math.abs(value)) }}
              />
            </Link>
          ))}
          {index % nameEvery === 0 && (
            <small aria-hidden data-minor={groups.length > FEW_NAMES && index % (3 * nameEvery) !== 0}>
              {name}
            </small>
          )}
        </div>
      ))}
    </figure>
  );
}
