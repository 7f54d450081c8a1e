import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { soak } from "./soak.ts";

const PROBLEMS_SHOWN = 30;

function parseRounds(text: string): number {
  if (/^[1-9]\d{0,4}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number from 1 to 99999.");
}

const { rounds } = new Command("npm run soak --")
  .description("kill the built server under load, again and again, and check that nothing is lost or doubled")
  .option("--rounds <n>", "how often to kill it", parseRounds, 100)
  .parse()
  .opts();

const say = ({ commands, files, notes }) => `${commands} commands, ${files} files, ${notes} note edits`;

const folder = mkdtempSync(join(tmpdir(), "counterfoil-soak-"));
console.log(`The data folder is ${folder}. It is kept if the soak fails.`);
const began = Date.now();
const { acknowledged, killsDuring, resumedUploads, problems } = await soak(folder, rounds, (round, load) => {
  if (round % 10 === 0) console.log(`Round ${round}: ${say(load.acknowledged)}`);
});

console.log(`${rounds} kills in ${Math.round((Date.now() - began) / 1000)} s. Acknowledged: ${say(acknowledged)}.`);
console.log(
  `Kills with a push in flight: ${killsDuring.commands}, an upload: ${killsDuring.files}, a note edit: ${killsDuring.notes}.`,
);
console.log(`Uploads that went on from the middle: ${resumedUploads}.`);
if (problems.length === 0) {
  console.log("Nothing acknowledged is lost or doubled, and counterfoil verify passes.");
  rmSync(folder, { recursive: true });
} else {
  console.error([...problems.slice(0, PROBLEMS_SHOWN), `Problems: ${problems.length}.`].join("\n"));
  process.exitCode = 1;
}
