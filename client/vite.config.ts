import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

const root = import.meta.dirname;
const pglite = JSON.parse(await readFile(join(root, "../node_modules/@electric-sql/pglite/package.json"), "utf8"));

/** Writes a .br beside each asset, for the server to send as it is. */
function precompress(): Plugin {
  return {
    name: "precompress",
    async writeBundle({ dir = "" }) {
      const names = (await readdir(join(dir, "assets"))).filter((name) => /\.(js|css|wasm|data)$/.test(name));
      await Promise.all(
        names.map(async (name) => {
          const path = join(dir, "assets", name);
          const content = await readFile(path);
          // The best quality takes a minute on PGlite's large files.
          const params = { [constants.BROTLI_PARAM_QUALITY]: content.length > 500_000 ? 6 : 11 };
          await writeFile(`${path}.br`, await promisify(brotliCompress)(content, { params }));
        }),
      );
    },
  };
}

export default defineConfig({
  root,
  logLevel: "error",
  define: { PGLITE_VERSION: JSON.stringify(pglite.version) },
  build: {
    outDir: "../dist/client",
    emptyOutDir: true,
    target: ["chrome123", "firefox128", "safari17.5"],
    assetsInlineLimit: 0,
  },
  worker: { format: "es" },
  plugins: [
    react(),
    precompress(),
    VitePWA({
      registerType: "prompt",
      injectRegister: false,
      manifest: {
        name: "Counterfoil",
        short_name: "Counterfoil",
        description: "Bookkeeping that works offline",
        theme_color: "#0b6b57",
        background_color: "#ffffff",
        icons: [{ src: "/icon.svg", sizes: "any", type: "image/svg+xml" }],
      },
      workbox: {
        globPatterns: ["**/*.{html,js,css,wasm,data,woff2}"],
        maximumFileSizeToCacheInBytes: 30_000_000,
        navigateFallbackDenylist: [/^\/api\//],
        clientsClaim: true,
      },
    }),
  ],
});
