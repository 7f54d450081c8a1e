import { type Id, newId } from "#shared/values/id.ts";

const SHARED_DIGITS = 8;

/**
 * Makes the random names of one commit's log entries. They begin alike, so that the commit writes one page of their
 * index and not one for each. The rest says nothing of their order or number.
 */
export function marksOfOneCommit(): () => Id {
  let beginning: string | undefined;
  return () => {
    const id = newId();
    beginning ??= id.slice(0, SHARED_DIGITS);
    return beginning + id.slice(SHARED_DIGITS);
  };
}
