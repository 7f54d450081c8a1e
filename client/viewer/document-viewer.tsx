import "./viewer.css";
import { CloudDownload, CloudOff, CloudUpload, Download, FileQuestionMark, FileX, TriangleAlert } from "lucide-react";
import { type CSSProperties, type ReactNode, useState } from "react";
import type { Document } from "#shared/documents/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { Button } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { Empty } from "../ui/empty.tsx";
import { InvoicePaper } from "./invoice-paper.tsx";
import { SheetView } from "./sheet-view.tsx";
import { type Content, useContent } from "./use-content.ts";
import { useDesk } from "./use-desk.ts";
import { useOpened } from "./use-opened.ts";
import { ViewerTools } from "./viewer-tools.tsx";

function Absence({ content, retry }: { content: Content; retry(): void }): ReactNode {
  switch (content.state) {
    case "here":
    case "looking":
      return null;
    case "fetching":
      return <Empty icon={CloudDownload} title="Fetching the document" text="It is not on this device yet." />;
    case "onItsWay":
      return (
        <Empty
          icon={CloudUpload}
          title="Still on its way"
          text="It will show here once the device that it was uploaded from has sent it."
        />
      );
    case "offline":
      return (
        <Empty
          icon={CloudOff}
          title="Not on this device"
          text="The server cannot be reached. The document will show here when you are back online."
        >
          <Button onClick={retry}>Try again</Button>
        </Empty>
      );
    case "failed":
      return (
        <Empty icon={TriangleAlert} title="The document could not be fetched" text={content.problem}>
          <Button onClick={retry}>Try again</Button>
        </Empty>
      );
    default:
      return content satisfies never;
  }
}

function OneDocument({ document }: { document: Document }): ReactNode {
  const { content, retry } = useContent(document);
  const blob = content.state === "here" ? content.blob : undefined;
  const opened = useOpened(blob, document);
  const sheets = opened?.kind === "sheets" ? opened.sheets : undefined;
  const pageCount = sheets?.count ?? 0;
  const desk = useDesk(pageCount);
  const [ownTurn, setOwnTurn] = useState(0);
  const turn = (document.turn + ownTurn) % 360;
  const isShown = opened !== undefined && opened.kind !== "unshowable";
  const save = blob && ((): void => download(blob, document.fileName));
  const zoomed: CSSProperties & { "--zoom": number } = { "--zoom": desk.zoom };

  return (
    <>
      <ViewerTools
        fileName={document.fileName}
        desk={isShown ? desk : undefined}
        pageCount={pageCount}
        rotate={sheets && (() => setOwnTurn(ownTurn + 90))}
        save={save}
      />
      <div className="viewer-desk" ref={desk.ref} onScroll={desk.onScroll} tabIndex={isShown ? 0 : undefined}>
        <Absence content={content} retry={retry} />
        {opened?.kind === "unshowable" && (
          <Empty icon={FileQuestionMark} title="This file cannot be shown" text={opened.reason}>
            <Button icon={Download} onClick={save}>
              Download
            </Button>
          </Empty>
        )}
        {isShown && (
          <div className="viewer-pile" style={zoomed}>
            {opened.kind === "invoice" && <InvoicePaper reading={opened.reading} />}
            {sheets &&
              [...Array(pageCount).keys()].map((page) => (
                <SheetView key={page} sheets={sheets} index={page} turn={turn} />
              ))}
          </div>
        )}
      </div>
    </>
  );
}

/** Fills its parent, which must have a height. */
export function DocumentViewer({ documentId }: { documentId: Id }): ReactNode {
  const rows = useQuery(books.selectFrom("documents").selectAll().where("id", "=", documentId));
  // The last document's row stays until the next one's is there, and must not show beside another invoice's fields.
  const document = rows?.find(({ id }) => id === documentId);
  return (
    <section className="viewer" aria-label="Document">
      {document ? <OneDocument key={documentId} document={document} /> : <ViewerTools fileName="" />}
      {rows?.length === 0 && <Empty icon={FileX} title="No document" text="It may have been withdrawn." />}
    </section>
  );
}
