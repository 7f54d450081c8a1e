import type { SqlRows } from "#shared/records/sql-rows.ts";
import type { Row, Table } from "#shared/records/table.ts";

const ROWS_PER_PAGE = 500;

export async function* pagesOf<Shape extends Row>(rows: SqlRows, table: Table<Shape>): AsyncGenerator<Shape[]> {
  for (let after = ""; ; ) {
    const page = (await rows.page(table, after, ROWS_PER_PAGE)) as Shape[];
    const last = page.at(-1);
    if (!last) return;
    yield page;
    after = last.id;
  }
}
