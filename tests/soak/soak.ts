import { randomInt } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { ServerProcess } from "#tests/browser/support/server-process.ts";
import { setUpLinkIn } from "./found-firm.ts";
import { Load } from "./load.ts";

const KINDS = ["commands", "files", "notes"] as const;
const LONGEST_ROUND_MS = 600;

/** Kills the built server under load, round after round. `problems` is empty if nothing was lost or doubled. */
export async function soak(folder: string, rounds: number, onRound = (_round: number, _load: Load) => {}) {
  const server = new ServerProcess("serve", folder);
  const urls: string[] = [];
  const killsDuring = { commands: 0, files: 0, notes: 0 };
  const problems: string[] = [];

  async function start() {
    server.port = 0;
    await server.start();
    urls.push(`http://127.0.0.1:${server.port}`);
  }

  async function kill() {
    urls.pop();
    await server.kill();
    problems.push(...server.errors.map((message) => `The server logged: ${message}`));
  }

  let load: Load | undefined;
  try {
    await start();
    load = await Load.start(urls, setUpLinkIn(server.output));
    for (let round = 1; round <= rounds; round++) {
      const before = load.acknowledged;
      await load.until("more of each kind", () => KINDS.every((kind) => load.acknowledged[kind] > before[kind]));
      await pause(randomInt(LONGEST_ROUND_MS));
      // Each kind takes its turn, so that even three rounds hit them all.
      const kind = KINDS[round % KINDS.length];
      await load.until(`${kind} in flight`, () => load.inFlight()[kind] > 0);
      const inFlight = load.inFlight();
      await kill();
      for (const each of KINDS) killsDuring[each] += Math.sign(inFlight[each]);
      onRound(round, load);
      await start();
    }
    problems.push(...(await load.finish()));
  } finally {
    load?.end();
    await kill();
  }
  problems.push(...server.verify());
  return { acknowledged: load.acknowledged, resumedUploads: load.resumedUploads, killsDuring, problems };
}
