import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import Sqlite from "better-sqlite3";

/** The built `counterfoil` command, as an operator runs it. */
export class ServerProcess {
  port = 0;
  output = "";
  #child;

  constructor(
    readonly command: "demo" | "serve",
    readonly dataFolder: string,
    readonly options: { dist?: string; flags?: string[] } = {},
  ) {}

  async start() {
    const { dist = join(import.meta.dirname, "../../../dist"), flags = [] } = this.options;
    const args = [this.command, "--data", this.dataFolder, "--port", String(this.port), ...flags];
    const child = spawn(process.execPath, [join(dist, "server/counterfoil.js"), ...args]);
    this.#child = child;
    this.output = "";
    await new Promise((resolve, reject) => {
      const hear = (chunk) => {
        this.output += chunk;
        const port = /(?:running at|listening on) http:\/\/localhost:(\d+)/.exec(this.output)?.[1];
        if (!port) return;
        this.port = Number(port);
        resolve(undefined);
      };
      child.stdout.on("data", hear);
      child.stderr.on("data", hear);
      child.once("exit", () => reject(new Error(`The server ended:\n${this.output}`)));
    });
  }

  /** The lines that it has logged as errors since it started. */
  get errors() {
    return this.output.split("\n").filter((line) => /"level":(50|60|"error"|"fatal")/.test(line));
  }

  async kill() {
    const child = this.#child;
    if (!child || child.exitCode !== null || child.signalCode) return;
    child.kill("SIGKILL");
    await once(child, "exit");
  }

  /** Reads the server's database, or changes it behind the server's back. */
  sql(text, ...parameters) {
    const db = new Sqlite(join(this.dataFolder, "counterfoil.sqlite"));
    try {
      const statement = db.prepare(text);
      return statement.reader ? statement.all(...parameters) : statement.run(...parameters);
    } finally {
      db.close();
    }
  }
}
