import { Command } from "commander";
import { starterCategories } from "#shared/categories/starter-set.ts";
import { type HistoryExample, type HistoryLine, readHistory, readLines } from "#shared/readers/history.ts";
import { Learner, type Observation, type Option } from "#shared/suggestions/learner/learner.ts";
import { causeOf, readInput } from "./input-file.ts";

/** The files name no currency. Amounts are only compared with each other, so any one scale will do. */
const MINOR_UNITS = 100;

export function categorizeCommand(): Command {
  return new Command("categorize")
    .description("suggest a category for each line from a client's earlier books, as one JSON line per row")
    .requiredOption("--history <file>", "CSV with the columns date, partner, description, amount and category")
    .argument("<lines>", "CSV with the columns date, partner, description and amount")
    .action(printSuggestions);
}

async function printSuggestions(linesFile: string, { history }: { history: string }): Promise<void> {
  const { examples } = await readTable(history, readHistory);
  const { lines } = await readTable(linesFile, readLines);
  if (examples.length === 0) {
    console.error(`warning: ${history}: No line has a category, so the starter categories are suggested.`);
  }
  const learner = new Learner();
  for (const [index, example] of examples.entries()) {
    learner.set(String(index), { ...observe(example), category: example.category });
  }
  const options = optionsFor(examples);
  for (const line of lines) {
    const { category = null, confidence = 0, alternatives = [] } = learner.suggest(observe(line), options) ?? {};
    console.log(JSON.stringify({ category, confidence, alternatives }));
  }
}

async function readTable<Content extends { warnings: string[] }>(
  file: string,
  read: (bytes: Uint8Array) => Content,
): Promise<Content> {
  try {
    const content = read(await readInput(file));
    for (const warning of content.warnings) console.error(`warning: ${file}: ${warning}`);
    return content;
  } catch (cause) {
    throw new Error(`${file}: ${causeOf(cause)}`, { cause });
  }
}

function observe(line: HistoryLine): Observation {
  return { ...line, amount: Math.round(Number(line.amount) * MINOR_UNITS) };
}

function optionsFor(examples: readonly HistoryExample[]): Option[] {
  if (examples.length === 0)
    return starterCategories().map(({ name, direction }) => ({ category: name, name, direction }));
  return [...new Set(examples.map((example) => example.category))].sort().map((name) => ({ category: name, name }));
}
