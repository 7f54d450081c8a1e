// `client` and `sync-server` import `shared`, never each other, and `shared` imports neither.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** @type {Record<string, string[]>} */
const MAY_IMPORT = { shared: ["shared"], client: ["client", "shared"], "sync-server": ["sync-server", "shared"] };

/** @type {Record<string, string>} */
const aliases = JSON.parse(readFileSync("package.json", "utf8")).imports;

/**
 * The top folder that an import leads to. Undefined for a package.
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
function folderOf(file, specifier) {
  const [alias, target] = Object.entries(aliases).find(([name]) => specifier.startsWith(name.slice(0, -1))) ?? [];
  if (alias && target) return relative(".", target.replace("*", specifier.slice(alias.length - 1))).split(sep)[0];
  return specifier.startsWith(".") ? join(dirname(file), specifier).split(sep)[0] : undefined;
}

let checked = 0;
for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((each) =>
    /\.tsx?$/.test(each),
  )) {
    const file = join(folder, name);
    for (const [, specifier = ""] of readFileSync(file, "utf8").matchAll(/\b(?:from|import)\s*\(?\s*"([^"]+)"/g)) {
      const target = folderOf(file, specifier);
      if (target && !allowed.includes(target)) {
        console.error(`${file} imports ${specifier}, but ${folder} may import only ${allowed.join(" and ")}.`);
        process.exitCode = 1;
      }
    }
    checked++;
  }
}
console.log(`Checked the import directions of ${checked} files.`);
