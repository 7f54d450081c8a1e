import { generateYear } from "./generate.ts";
import { type Run, runBaseline, runMatcher, type Tally, tally } from "./score.ts";
import { KINDS, type Kind, type Year } from "./year.ts";

const MIN_FOUND = 0.8;
const MIN_RIGHT = 0.995;
const MAX_GROWTH = 15;

/** The rules are tuned on the seeds named "tuning", so figures are reported on others. */
const [family = "report"] = process.argv.slice(2);
const years = Array.from({ length: 10 }, (_, index) => generateYear(`${family}-${index}`));
const answers = new Map(years.flatMap((year) => [...year.answers]));

function together(runs: Run[]): Run {
  return {
    matches: runs.flatMap((run) => run.matches),
    suggestions: new Map(runs.flatMap((run) => [...run.suggestions])),
  };
}

const percent = (part: number, whole: number) => (whole === 0 ? "–" : `${((100 * part) / whole).toFixed(1)}%`);
const shareRight = ({ right, wrong }: Tally) => `${((100 * right) / (right + wrong)).toFixed(2)}%`;

/** CPU time, the lesser of two tries, since a busy machine stretches the time on the clock. */
function timed(batch: Year[]): { run: Run; milliseconds: number } {
  const attempt = () => {
    const before = process.cpuUsage();
    const runs = batch.map(({ books }) => runMatcher(books));
    const { user, system } = process.cpuUsage(before);
    return { run: together(runs), milliseconds: Math.round((user + system) / 1000 / batch.length) };
  };
  const [first, second] = [attempt(), attempt()];
  return first.milliseconds < second.milliseconds ? first : second;
}

const { run: matcher, milliseconds: small } = timed(years);
const baseline = together(years.map(({ books }) => runBaseline(books)));

function row(kind?: Kind): string {
  const [ours, theirs] = [tally(answers, matcher, kind), tally(answers, baseline, kind)];
  const found = (counts: Tally) => [percent(counts.right, counts.matchable), counts.wrong];
  const cells = [
    kind ?? "all",
    ours.payments,
    ...found(ours),
    percent(ours.suggested, ours.matchable),
    ...found(theirs),
  ];
  return `| ${cells.join(" | ")} |`;
}

console.log("| Kind | Payments | Automatic | Wrong | Suggested | Baseline | Baseline wrong |");
console.log("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
for (const kind of [...KINDS, undefined]) console.log(row(kind));
const total = tally(answers, matcher);
console.log(
  `\nAutomatic matches that are right: ${shareRight(total)}; baseline ${shareRight(tally(answers, baseline))}`,
);

const shares = years.map((year) => tally(year.answers, matcher)).map(({ right, matchable }) => right / matchable);
console.log(`Automatic by year: ${percent(Math.min(...shares), 1)} to ${percent(Math.max(...shares), 1)}`);

const largeYear = generateYear(`${family}-growth`, 10);
const { run, milliseconds: large } = timed([largeYear]);
const counts = tally(largeYear.answers, run);
console.log(`One of these years: ${small} ms of CPU`);
console.log(
  `A year of ${counts.payments} payments: ${large} ms, ${percent(counts.right, counts.matchable)} automatic, ${shareRight(counts)} right`,
);
console.log(`Ten times the data takes ${(large / small).toFixed(1)} times as long`);

const missed = [
  total.right < MIN_FOUND * total.matchable && "too few automatic matches",
  total.right < MIN_RIGHT * (total.right + total.wrong) && "too many wrong matches",
  large > MAX_GROWTH * small && "time grows too fast",
].filter(Boolean);
if (missed.length > 0) {
  console.error(`Missed: ${missed.join("; ")}.`);
  process.exitCode = 1;
}
