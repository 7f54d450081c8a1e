/** The workspaces whose newest invoices this browser keeps for its next start. */
export function firstPagesOf({ page }): Promise<string[]> {
  return page.evaluate(async () => {
    const { name } = (await indexedDB.databases()).find((each) => each.name.startsWith("counterfoil-pages-")) ?? {};
    if (!name) return null;
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const db = await done(indexedDB.open(name));
    return done(db.transaction("pages").objectStore("pages").getAllKeys()).finally(() => db.close());
  });
}
