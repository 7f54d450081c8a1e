import type { Dice } from "../dice.ts";
import type { Device } from "../world/device.ts";
import type { World } from "../world/world.ts";

export interface Run extends World {
  dice: Dice;
  backup: { commits: number; at: string };
}

/** One thing that can happen next. It ends only when all that it set off has ended, so a seed replays. */
export interface Step {
  weight: number;
  /** `device` is chosen at random. */
  take(run: Run, device: Device): Promise<void> | void;
}
