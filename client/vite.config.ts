import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { blankCopy } from "./blank-copy.js";

const root = import.meta.dirname;
const packages = join(root, "../node_modules");
const app = JSON.parse(await readFile(join(root, "../package.json"), "utf8"));
const pglite = JSON.parse(await readFile(join(packages, "@electric-sql/pglite/package.json"), "utf8"));
const pdfjs = JSON.parse(await readFile(join(packages, "pdfjs-dist/package.json"), "utf8"));
const pdfjsAssets = `assets/pdfjs-${pdfjs.version}`;
const blank = await blankCopy(join(packages, ".cache"), pglite.version);

function emitBlankCopy(): Plugin {
  return {
    name: "emit-blank-copy",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: `assets/${blank.name}`, source: blank.content });
    },
  };
}

/** pdf.js asks for its fonts and decoders by their own names, so the folder's name carries the version instead. */
function copyPdfjsAssets(): Plugin {
  return {
    name: "copy-pdfjs-assets",
    async generateBundle() {
      for (const folder of ["cmaps", "iccs", "standard_fonts", "wasm"]) {
        const from = join(packages, "pdfjs-dist", folder);
        // The one script among them stands in for WebAssembly, without which the app does not run at all.
        for (const name of (await readdir(from)).filter((each) => !each.endsWith(".js"))) {
          const source = await readFile(join(from, name));
          this.emitFile({ type: "asset", fileName: `${pdfjsAssets}/${folder}/${name}`, source });
        }
      }
    },
  };
}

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
  define: {
    APP_VERSION: JSON.stringify(app.version),
    BLANK_COPY: JSON.stringify(`/assets/${blank.name}`),
    PGLITE_VERSION: JSON.stringify(pglite.version),
    PDFJS_ASSETS: JSON.stringify(`/${pdfjsAssets}`),
  },
  build: {
    outDir: "../dist/client",
    emptyOutDir: true,
    target: ["chrome123", "firefox128", "safari17.5"],
    assetsInlineLimit: 0,
    // One file packs better than a hundred, and the service worker hands it over sooner.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [
            { name: "head-start", tags: ["$initial"], priority: 1 },
            { name: "app", test: /client.app.start\.tsx$/ },
          ],
        },
      },
    },
  },
  resolve: { alias: { "react-style-singleton": join(root, "ui/adopted-style.ts") } },
  worker: { format: "es" },
  plugins: [
    react(),
    copyPdfjsAssets(),
    emitBlankCopy(),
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
        id: "/",
        display: "standalone",
        icons: [
          { src: "icon-192.png", sizes: "192x192", type: "image/png" },
          { src: "icon-512.png", sizes: "512x512", type: "image/png" },
          { src: "icon-maskable-512.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
          { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
        ],
      },
      workbox: {
        globPatterns: ["**/*.{html,js,css,wasm,data,woff2,pfb,ttf,icc}"],
        // Some 170 character maps serve only East Asian PDFs that lack their own, so each is kept on first use.
        runtimeCaching: [{ urlPattern: /\.bcmap$/, handler: "CacheFirst", options: { cacheName: "character-maps" } }],
        maximumFileSizeToCacheInBytes: 30_000_000,
        navigateFallbackDenylist: [/^\/api\//, /^\/healthz$/],
        clientsClaim: true,
      },
    }),
  ],
});
