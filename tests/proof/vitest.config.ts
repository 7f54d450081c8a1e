import { defineConfig } from "vitest/config";

// Apart from `npm test`, because it needs hledger and Beancount.
export default defineConfig({ test: { include: ["tests/proof/*.proof.ts"], testTimeout: 300_000 } });
