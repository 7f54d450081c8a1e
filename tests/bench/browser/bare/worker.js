import { PGlite } from "@electric-sql/pglite";

let pg;
const open = () => PGlite.create("opfs-ahp://bare");

const ORDERS = {
  /** The rows are in memory before the clock starts. Afterwards it is left analyzed and cleanly closed. */
  async firstStart(tables) {
    const blobs = await Promise.all(tables.map(async ({ name }) => (await fetch(`/rows/${name}`)).blob()));
    const began = performance.now();
    pg = await open();
    const started = performance.now();
    for (const [index, { name, create }] of tables.entries()) {
      await pg.exec(create);
      await pg.query(`copy "${name}" from '/dev/blob' csv`, [], { blob: blobs[index] });
    }
    return { startMs: started - began, copyMs: performance.now() - started };
  },
  async close() {
    await pg.exec("vacuum analyze");
    await pg.close();
  },
  async reopen() {
    pg = await open();
    if ((await pg.query("select * from invoices limit 50")).rows.length !== 50) throw new Error("Rows are missing");
  },
  async time(text, parameters) {
    const began = performance.now();
    const { rows } = await pg.query(text, parameters);
    return { ms: performance.now() - began, rows };
  },
};

self.onmessage = async ({ data }) => {
  const [[name, parameters]] = Object.entries(data);
  postMessage(
    await ORDERS[name](...parameters).then(
      (answer) => ({ answer }),
      (error) => ({ error: String(error) }),
    ),
  );
};
