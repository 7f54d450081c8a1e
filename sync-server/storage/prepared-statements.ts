import type Sqlite from "better-sqlite3";

/** A statement takes memory in proportion to its text. */
const MOST_CHARS = 500_000;
/** Others are rare, and some pragmas do their work while they are prepared. */
const WORTH_KEEPING = /^\s*(select|insert|update|delete|begin|commit)\b/;

/** Prepares each text once. The statements that were prepared first make room for new ones. */
export function keepingPrepared(sqlite: Sqlite.Database): (sql: string) => Sqlite.Statement {
  const kept = new Map<string, Sqlite.Statement>();
  let chars = 0;
  return (sql) => {
    const known = kept.get(sql);
    if (known) return known;
    const statement = sqlite.prepare(sql);
    if (!WORTH_KEEPING.test(sql)) return statement;
    kept.set(sql, statement);
    chars += sql.length;
    for (const oldest of kept.keys()) {
      if (chars <= MOST_CHARS) break;
      kept.delete(oldest);
      chars -= oldest.length;
    }
    return statement;
  };
}
