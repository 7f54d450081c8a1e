export interface Damage {
  /** The tables that hold this text, all files of a page or more, or PGlite's list of its files. */
  target: { table: string } | "pages" | "list" | "everything";
  /** "everything" can only be deleted. */
  how?: "garbage" | "truncate";
}

/** Runs in a page, and waits until no engine has the copy open. Returns how many files it has harmed. */
export async function damageCopy({ target, how }: Damage) {
  const LOG_SEGMENT_BYTES = 16 * 1024 * 1024;
  const root = await navigator.storage.getDirectory();
  const { value: copy } = await root.values().next();

  /** Chromium frees an ended worker's lock before it has closed the worker's files. */
  async function whenClosed(change) {
    for (;;) {
      try {
        return await change();
      } catch (error) {
        if (error.name !== "NoModificationAllowedError") throw error;
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    }
  }

  async function isTarget(file) {
    if (target === "pages") return !file.name.includes(".") && file.size >= 8192;
    if (target === "list") return file.name === "state.txt";
    return file.size > 0 && file.size < LOG_SEGMENT_BYTES && (await file.text()).includes(target.table);
  }

  async function harm(folder) {
    let harmed = 0;
    for (const entry of await Array.fromAsync(folder.values())) {
      if (entry.kind === "directory") harmed += await harm(entry);
      else if (await isTarget(await entry.getFile())) {
        harmed++;
        await rewrite(entry);
      }
    }
    return harmed;
  }

  async function rewrite(entry) {
    const bytes = new Uint8Array(how === "truncate" ? 0 : await (await entry.getFile()).arrayBuffer());
    // Each page keeps its header and its layout, so that only a checksum can tell.
    if (target.table) for (let at = 0; at < bytes.length; at++) bytes[at] = bytes[at] === 0x6f ? 0x23 : bytes[at];
    else bytes.fill(0x23, bytes.length / 1000);
    const writer = await whenClosed(() => entry.createWritable());
    await writer.write(bytes);
    await writer.close();
  }

  return navigator.locks.request(`counterfoil-engine-${copy.name.split("-")[2]}`, () =>
    target === "everything"
      ? whenClosed(() => root.removeEntry(copy.name, { recursive: true })).then(() => 1)
      : harm(copy),
  );
}
