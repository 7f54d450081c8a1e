/** What was read for one field. */
export interface Finding<Value> {
  value: Value | null;
  /** Why a person should check it, in a sentence for them. */
  doubt?: string;
}

/** The highest score; the earliest wins a tie. */
export function ranked<Candidate extends { score: number }>(candidates: readonly Candidate[]): Candidate[] {
  return candidates.toSorted((a, b) => b.score - a.score);
}
