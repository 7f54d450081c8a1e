import { readFile } from "node:fs/promises";
import { defineConfig } from "vite";

const { version } = JSON.parse(await readFile(new URL("../package.json", import.meta.url), "utf8"));

export default defineConfig({
  root: import.meta.dirname,
  logLevel: "warn",
  define: { APP_VERSION: JSON.stringify(version) },
  build: {
    ssr: true,
    target: "node20",
    outDir: "../dist/server",
    emptyOutDir: true,
    rolldownOptions: {
      input: { counterfoil: "cli/main.ts", "reader-process": "jobs/reader-process.ts" },
      // Flat, so that every chunk finds the client and the reader process by the same relative path.
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
