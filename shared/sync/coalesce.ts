/**
 * Wraps `work` so that it never runs twice at once, and runs once more if it was asked for meanwhile.
 * The promise settles when the work that the call asked for is done.
 */
export function coalesce(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> = Promise.resolve();
  let next: Promise<void> | null = null;
  return () => {
    next ??= running.then(() => {
      next = null;
      return work();
    });
    running = next.catch(() => {});
    return next;
  };
}
