import { defineConfig } from "vitest/config";

if (!process.env.TEST_POSTGRES_URL || !process.env.TEST_S3_URL)
  throw new Error("These tests need PostgreSQL and S3. Run them through .ci/with-services.");

const SERVER_TESTS = [
  "storage",
  "backup",
  "sync",
  "rooms",
  "files",
  "membership",
  "auth",
  "mail",
  "jobs",
  "audit",
  "assistant",
  "rates",
];

export default defineConfig({
  test: {
    include: ["tests/cluster/*.cluster.ts", `tests/sync-server/{${SERVER_TESTS}}/*.test.ts`],
    env: { TEST_STORAGE: "postgres" },
    testTimeout: 240_000,
    hookTimeout: 120_000,
  },
});
