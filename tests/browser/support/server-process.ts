import { spawn, spawnSync } from "node:child_process";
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
    /** `through` is a program, with its arguments, that starts the server in its own place. */
    readonly options: { dist?: string; flags?: string[]; through?: string[] } = {},
  ) {}

  async start() {
    const { flags = [], through } = this.options;
    const child = spawn(...this.#commandLine([this.command, "--port", String(this.port), ...flags], through));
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
      child.once("close", () => reject(new Error(`The server ended:\n${this.output}`)));
    });
  }

  /** The lines that it has logged as errors since it started. */
  get errors() {
    return this.output.split("\n").filter((line) => /"level":(50|60|"error"|"fatal")/.test(line));
  }

  get isRunning() {
    return this.#child?.exitCode === null && !this.#child.signalCode;
  }

  async kill(signal = "SIGKILL") {
    if (!this.isRunning) return;
    this.#child.kill(signal);
    await once(this.#child, "exit");
  }

  /** What `counterfoil verify` finds wrong with its folder. */
  verify(through?: string[]) {
    const { status, stdout, stderr } = spawnSync(...this.#commandLine(["verify"], through), { encoding: "utf8" });
    return status === 0 ? [] : [`counterfoil verify failed: ${stdout}${stderr}`];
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

  #commandLine(args: string[], through: string[] = []): [string, string[]] {
    const { dist = join(import.meta.dirname, "../../../dist") } = this.options;
    const [program, ...rest] = [...through, process.execPath, join(dist, "server/counterfoil.js"), ...args];
    return [program, [...rest, "--data", this.dataFolder]];
  }
}
