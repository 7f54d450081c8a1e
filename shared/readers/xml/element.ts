export type XmlElement = {
  /** Without its prefix, which every sender chooses freely. */
  name: string;
  namespace: string;
  attributes: Readonly<Record<string, string>>;
  children: XmlElement[];
  text: string;
};

/** An absent parent has no children, so optional parts of a document need no checks on the way down. */
export type MaybeElement = XmlElement | undefined;

/** Every element at a path of child names such as "Party/PartyName", in document order. */
export function findAll(parent: MaybeElement, path: string): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const name of path.split("/")) {
    // This runs dozens of times for each bank entry, so `flatMap` here would slow a large import noticeably.
    const next: XmlElement[] = [];
    for (const element of found) {
      for (const child of element.children) if (child.name === name) next.push(child);
    }
    found = next;
  }
  return found;
}

/** The first element at the first of the paths that has one. */
export function find(parent: MaybeElement, ...paths: string[]): MaybeElement {
  return paths.flatMap((path) => findAll(parent, path))[0];
}

/** The texts at all of the paths, leaving out blank ones. */
export function textsAt(parent: MaybeElement, ...paths: string[]): string[] {
  return paths.flatMap((path) => findAll(parent, path).flatMap((element) => element.text || []));
}

export function textAt(parent: MaybeElement, ...paths: string[]): string | null {
  return textsAt(parent, ...paths)[0] ?? null;
}
