import "./file-input.css";
import { type LucideIcon, Upload } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useActions } from "./actions.ts";
import { Button } from "./button.tsx";

interface Props {
  label: string;
  shortcut?: string;
  className?: string;
  icon?: LucideIcon;
  /** Shown under the label. */
  children?: ReactNode;
  /** Leaves dropped and pasted files to another input on the same page, which is its main one. */
  buttonOnly?: boolean;
  onFiles(files: File[]): void;
}

/** Office programs copy a picture of the selection along with its text, and in a field it is the text that is meant. */
function isMeantAsText({ target, clipboardData }: ClipboardEvent): boolean {
  const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
  return isField && Boolean(clipboardData?.types.includes("text/plain"));
}

function useDropAndPaste(onFiles: ((files: File[]) => void) | null): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    if (!onFiles) return;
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
    const paste = (event: ClipboardEvent): void => {
      const files = [...(event.clipboardData?.files ?? [])];
      if (files.length === 0 || isMeantAsText(event)) return;
      event.preventDefault();
      onFiles(files);
    };
    addEventListener("paste", paste, listening);
    return () => listening.abort();
  }, [onFiles]);
  return isOver;
}

/** A page's one way to take files: by this button, or dropped or pasted anywhere on the page. */
export function FileInput({
  label,
  shortcut,
  className,
  icon = Upload,
  children,
  buttonOnly,
  onFiles,
}: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => input.current?.click();
  const isOver = useDropAndPaste(buttonOnly ? null : onFiles);
  useActions([{ name: label, icon, keys: shortcut ? [shortcut] : [], run: choose }]);
  return (
    <>
      <Button
        look={buttonOnly ? "plain" : "primary"}
        icon={icon}
        hint={shortcut}
        className={className}
        onClick={choose}
      >
        {label}
        {children}
      </Button>
      {/* No `accept`: files are known by their content, and without it a phone offers its camera as well. */}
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
