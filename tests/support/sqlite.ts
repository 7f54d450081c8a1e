import { dialectOver, openSqlite } from "#server/storage/sqlite.ts";

export const sqliteInMemory = () => dialectOver(openSqlite(":memory:"));
