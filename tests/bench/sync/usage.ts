import { readFileSync } from "node:fs";
import type { Bench } from "../bench.ts";
import type { FirmPlan } from "../seed/firm.ts";

const MS_PER_TICK = 10;

/** In user and kernel mode, over all its threads. Linux only, as is `memoryOf`. */
export function cpuMsOf(pid: number): number {
  const [userTicks, kernelTicks] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ").slice(11);
  return (Number(userTicks) + Number(kernelTicks)) * MS_PER_TICK;
}

export function memoryOf(pid: number): { residentMb: number; peakMb: number } {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const mb = (name: string) => (Number(new RegExp(`${name}:\\s*(\\d+) kB`).exec(status)[1]) * 1024) / 1e6;
  return { residentMb: mb("VmRSS"), peakMb: mb("VmHWM") };
}

/** `bench.serve`, with the id of the server's process. */
export async function serveWatched(bench: Bench, plan: FirmPlan) {
  const served = await bench.serve(plan, { through: ["sh", "-c", 'echo "process $$"; exec "$@"', "sh"] });
  return { ...served, pid: Number(/process (\d+)/.exec(served.server.output)[1]) };
}

export type Served = Awaited<ReturnType<typeof serveWatched>>;
