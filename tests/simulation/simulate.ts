import { reopenMonth } from "#shared/closing/commands.ts";
import { checkClosed } from "./checks/closed.ts";
import { checkDiverged } from "./checks/diverged.ts";
import { checkFigures } from "./checks/figures.ts";
import { checkLost } from "./checks/lost.ts";
import { checkTrail } from "./checks/trail.ts";
import { Dice, seedIds } from "./dice.ts";
import type { Report } from "./report.ts";
import { MISHAPS, takeBackup } from "./steps/mishaps.ts";
import { closeBusyMonth, reopenBusyMonth } from "./steps/month-end.ts";
import { NETWORK } from "./steps/network.ts";
import type { Run } from "./steps/step.ts";
import { giveEveryCommand, WORK } from "./steps/work.ts";
import { blankPglite } from "./world/disk.ts";
import { calm } from "./world/traffic.ts";
import { DEVICE_NAMES, openWorld, type WorldSettings } from "./world/world.ts";

const STEPS = [...WORK, ...NETWORK, ...MISHAPS];
const STEPS_PER_ROUND = 150;

/** Devices are compared after each round, since a later snapshot would hide that one had diverged. */
async function settle(run: Run): Promise<void> {
  await calm(run);
  await checkDiverged(run);
  await checkFigures(run);
  await checkClosed(run);
}

/** `opening` needs the founder's device, which is sure to be running only after a calm. */
async function playRound(run: Run, opening?: () => Promise<void>): Promise<void> {
  const { dice } = run;
  run.backup = takeBackup(run);
  await opening?.();
  for (let step = 0; step < STEPS_PER_ROUND; step++) await dice.weighted(STEPS).take(run, dice.pick(run.devices));
  await settle(run);
}

async function play(run: Run): Promise<void> {
  await playRound(run);
  await playRound(run, () => giveEveryCommand(run));
  await playRound(run, async () => {
    await giveEveryCommand(run);
    await calm(run);
    await closeBusyMonth(run);
    // Every command is tried on the closed month too.
    await giveEveryCommand(run, reopenMonth);
  });
  await reopenBusyMonth(run);
  await settle(run);
  await checkLost(run);
  await checkTrail(run);
}

/** One run, wholly decided by its seed. Runs in one process must not overlap. */
export async function simulate(seed: number, sabotage: Pick<WorldSettings, "tamper"> = {}): Promise<Report> {
  // PGlite draws random bytes as it starts, which would shift the ids of a process's first run.
  await blankPglite();
  const dice = new Dice(`steps ${seed}`);
  const unseedIds = seedIds(new Dice(`ids ${seed}`));
  try {
    const world = await openWorld({
      rowsPerPage: dice.between(8, 30),
      cuts: dice.pick(["at once", "late", "never"] as const),
      onPglite: dice.pick(DEVICE_NAMES),
      ...sabotage,
    });
    await play({ ...world, dice, backup: takeBackup(world) }).finally(world.close);
    return world.report;
  } catch (cause) {
    throw new Error(`Seed ${seed} could not be run to its end.`, { cause });
  } finally {
    unseedIds();
  }
}
