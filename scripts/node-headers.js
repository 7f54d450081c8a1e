import { existsSync } from "node:fs";
import { join } from "node:path";

/**
 * The variable that has node-gyp compile against the headers that came with Node. Without it, it downloads them.
 * @returns {Record<string, string>}
 */
export function localHeaders() {
  const prefix = join(process.execPath, "../..");
  return existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
}
