import { expect } from "vitest";

/** `expect.poll`, patient enough for a busy machine. */
export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { timeout: 30_000, interval: 10 });
}
