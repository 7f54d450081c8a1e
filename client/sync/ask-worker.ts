/** Puts one question to a new worker, and ends it. Aborting ends it at once, and the promise then never settles. */
export function askWorker<Answer>(worker: Worker, question: unknown, signal: AbortSignal): Promise<Answer> {
  signal.addEventListener("abort", () => worker.terminate());
  return new Promise<Answer>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
    worker.onerror = () => reject(new Error("Part of the app could not be started. Reload the page and try again."));
    worker.postMessage(question);
  }).finally(() => worker.terminate());
}
