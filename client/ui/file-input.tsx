import "./file-input.css";
import { Upload } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "./button.tsx";
import { useKeys } from "./use-keys.ts";

interface Props {
  label: string;
  shortcut?: string;
  className?: string;
  onFiles(files: File[]): void;
}

function useDrop(onFiles: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", act: (event: DragEvent) => void): void => {
      const ifFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        act(event);
      };
      addEventListener(type, ifFiles, listening);
    };
    on("dragover", () => setOver(true));
    on("dragleave", (event) => setOver(event.relatedTarget !== null));
    on("drop", (event) => {
      setOver(false);
      onFiles([...(event.dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, [onFiles]);
  return isOver;
}

/** A page's one way to take files: by this button, or dropped anywhere on the page. */
export function FileInput({ label, shortcut, className, onFiles }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => input.current?.click();
  const isOver = useDrop(onFiles);
  useKeys(shortcut ? { [shortcut]: choose } : {});
  return (
    <>
      <Button look="primary" icon={Upload} hint={shortcut} className={className} onClick={choose}>
        {label}
      </Button>
      <input
        ref={input}
        type="file"
        aria-label={label}
        multiple
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = "";
        }}
      />
      {isOver && <div className="drop-target">Drop the files here</div>}
    </>
  );
}
