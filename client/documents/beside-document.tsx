import "./beside-document.css";
import { type ReactNode, Suspense } from "react";
import type { Id } from "#shared/values/id.ts";
import { lazyPart } from "../app/lazy-part.ts";
import { ErrorBoundary } from "../ui/error-boundary.tsx";

const DocumentViewer = lazyPart(() => import("../viewer/document-viewer.tsx"), "DocumentViewer");

interface Props {
  documentId: Id | null;

  children: ReactNode;
}

/** The document on the left and the work on the right. On a narrow screen the document comes below. */
export function BesideDocument({ documentId, children }: Props): ReactNode {
  return (
    <div className="split beside-document">
      <div className="page-scroll">
        <div className="beside-work">{children}</div>
      </div>

      {documentId && (
        <div className="beside-viewer">
          <ErrorBoundary resetKey={documentId}>
            <Suspense>
              <DocumentViewer documentId={documentId} />
            </Suspense>
          </ErrorBoundary>
        </div>
      )}
    </div>
  );
}
