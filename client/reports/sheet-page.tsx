import { Download, FileSpreadsheet, FileText, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { type Cell, csvForExcel } from "#shared/spreadsheets/csv.ts";
import { xlsxOf } from "#shared/spreadsheets/xlsx.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { Button } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { Menu } from "../ui/menu.tsx";
import { BackLink, Page } from "../ui/page.tsx";
import { LeftOut, useLeftOut } from "./left-out.tsx";
import type { Scope, Source } from "./queries.ts";
import { cellsOf, type Sheet } from "./sheet.ts";
import { SheetTable } from "./sheet-table.tsx";
import { useEntities } from "./view-controls.tsx";

interface Props {
  title: string;
  /** The dates, and what the figures are. */
  caption: string;
  source: Source;
  scope: Scope;
  sheet: Sheet | undefined;
  actions?: ReactNode;
  controls: ReactNode;
  panel: ReactNode;
  /** Stands above the table. */
  children?: ReactNode;
}

export function SheetPage({
  title,
  caption,
  source,
  scope,
  sheet,
  actions,
  controls,
  panel,
  children,
}: Props): ReactNode {
  const workspace = useWorkspace();
  const entity = useEntities().find(({ value }) => value === scope.entityId);
  const leftOut = useLeftOut(source, scope);
  const lead = `${entity?.label ?? workspace.name} · ${caption}`;

  const save = (extension: string, write: (cells: Cell[][]) => BlobPart) => (): void => {
    if (sheet) download(new Blob([write(cellsOf(sheet, [title, lead, leftOut]))]), `${title}.${extension}`);
  };
  const downloads = [
    { label: "Excel workbook (XLSX)", icon: FileSpreadsheet, onSelect: save("xlsx", xlsxOf) },
    { label: "CSV", icon: FileText, onSelect: save("csv", csvForExcel) },
  ];
  const allActions = (
    <>
      <Button icon={Printer} aria-label="Print" title="Print" className="wide-only" onClick={() => print()} />
      <Menu items={downloads}>
        <Button icon={Download} aria-label="Download" title="Download" disabled={!sheet} />
      </Menu>
      {actions}
    </>
  );

  return (
    <Page title={title} before={<BackLink to="/reports" label="All reports" />} actions={allActions}>
      <div className="toolbar report-controls">{controls}</div>
      <div className="split report">
        <div className="page-scroll">
          <div className="stack report-lead">
            <p className="muted">{lead}</p>
            <LeftOut source={source} sentence={leftOut} />
            {children}
          </div>
          {sheet && <SheetTable label={title} sheet={sheet} />}
        </div>
        {panel}
      </div>
    </Page>
  );
}
