const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * A signal ends the process without running any `finally`. Until the returned function is called, `undo` runs first.
 * It must be synchronous, or the work that it undoes would go on.
 */
export function ifInterrupted(undo: () => void): () => void {
  function release(): void {
    for (const signal of SIGNALS) process.off(signal, end);
  }
  function end(signal: NodeJS.Signals): void {
    try {
      undo();
    } catch {
      // A write that was already with the system can put one more file into a folder that is being removed.
      undo();
    } finally {
      release();
      process.kill(process.pid, signal);
    }
  }
  for (const signal of SIGNALS) process.on(signal, end);
  return release;
}
