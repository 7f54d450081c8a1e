import { useEffect, useState } from "react";
import * as Y from "yjs";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";

/** This tab's mirror of the workspace's notes. The component renders again whenever any of them changes. */
export function useNotes(): Y.Doc | undefined {
  const { engine } = useDevice();
  const { id: workspaceId } = useWorkspace();
  const [mirror, setMirror] = useState<{ doc: Y.Doc }>();

  useEffect(() => {
    let doc = new Y.Doc();
    async function load(into: Y.Doc): Promise<void> {
      Y.applyUpdate(into, await engine.ask<Uint8Array>({ type: "notes", workspaceId }));
      if (!into.isDestroyed) setMirror({ doc: into });
    }
    function start(): void {
      const own = doc;
      void load(own).then(() => own.on("update", () => setMirror({ doc: own })));
    }
    start();
    const stop = engine.listen((message) => {
      if (message.type === "engineStarted") void load(doc);
      if (message.type === "notesChanged" && message.workspaceId === workspaceId) Y.applyUpdate(doc, message.update);
      if (message.type === "notesReset" && message.workspaceId === workspaceId) {
        doc.destroy();
        doc = new Y.Doc();
        start();
      }
    });
    return () => {
      stop();
      doc.destroy();
    };
  }, [engine, workspaceId]);

  return mirror?.doc;
}

export function hasNote(notes: Y.Doc | undefined, key: string): boolean {
  return notes?.share.has(key) === true && notes.getText(key).length > 0;
}
