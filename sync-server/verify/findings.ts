/** `sayMissing("Log", 3, 5)` is "Log entries 3 to 5 are missing." */
export function sayMissing(series: string, first: number, last: number): string {
  return first === last ? `${series} entry ${first} is missing.` : `${series} entries ${first} to ${last} are missing.`;
}

/** Damage can stop a check. That is a finding too, and the other checks still run. */
export async function* orFailure(subject: string, findings: AsyncIterable<string>): AsyncGenerator<string> {
  try {
    yield* findings;
  } catch (error) {
    yield `${subject} cannot be read: ${error instanceof Error ? error.message : String(error)}`;
  }
}
