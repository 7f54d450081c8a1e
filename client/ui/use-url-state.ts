import { useSearchParams } from "wouter";

/** Filters and sorting live in the URL, so that they survive a reload and Back. Empty means not set. */
export function useUrlState<Name extends string>(
  names: readonly Name[],
): [Record<Name, string>, (changes: Partial<Record<Name, string>>) => void] {
  const [params, setParams] = useSearchParams();
  const state = Object.fromEntries(names.map((name) => [name, params.get(name)?.replaceAll("\0", "") ?? ""]));
  function change(changes: Partial<Record<Name, string>>): void {
    const next = Object.entries({ ...Object.fromEntries(params), ...changes }).filter(([, value]) => value);
    setParams(new URLSearchParams(next), { replace: true });
  }
  return [state as Record<Name, string>, change];
}
