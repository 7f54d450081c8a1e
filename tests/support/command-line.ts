import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

const BIN = fileURLToPath(new URL("../../dist/server/counterfoil.js", import.meta.url));

export function run(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", timeout: 30_000 });
  return { status, stdout, stderr };
}

export const failure = (cause: string) => ({ status: 1, stdout: "", stderr: expect.stringContaining(cause) });

/** Starts the built server on a free port. `said` is all that it printed on starting. */
export async function launch(command: "serve" | "demo", folder: string, env = {}) {
  const child = spawn(process.execPath, [BIN, command, "--data", folder, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, ...env },
  });
  const exited = once(child, "exit");
  async function stop(signal: NodeJS.Signals = "SIGTERM") {
    child.kill(signal);
    return (await exited)[0];
  }
  onTestFinished(() => stop("SIGKILL"));
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    const port = `${chunk}`.match(/is running at http:\/\/localhost:(\d+)$/m)?.[1];
    if (port) return { url: `http://127.0.0.1:${port}`, said: `${chunk}`, stop };
  }
  throw new Error(`${command} ended without printing its address`);
}
