export interface GroupedSets<Key, Member> {
  of(key: Key): ReadonlySet<Member>;
  all(): Member[];
  add(key: Key, member: Member): void;
  delete(key: Key, member: Member): void;
}

/** A group goes with its last member, so that keys from outside cannot pile up. */
export function groupedSets<Key, Member>(): GroupedSets<Key, Member> {
  const groups = new Map<Key, Set<Member>>();
  return {
    of: (key) => groups.get(key) ?? new Set(),
    all: () => [...groups.values()].flatMap((group) => [...group]),
    add: (key, member) => void groups.set(key, (groups.get(key) ?? new Set<Member>()).add(member)),
    delete(key, member) {
      const group = groups.get(key);
      if (group?.delete(member) && group.size === 0) groups.delete(key);
    },
  };
}
