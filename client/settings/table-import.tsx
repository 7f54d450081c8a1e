import { type ReactNode, useState } from "react";
import { useMay } from "../app/workspace-context.ts";
import { FileInput } from "../ui/file-input.tsx";
import { Part } from "../ui/page.tsx";
import { Notice, type Tone } from "../ui/status.tsx";
import { messageOf } from "../ui/toasts.tsx";

interface Props {
  title: string;
  lead: string;
  label: string;
  take(bytes: Uint8Array): Promise<{ summary: string; warnings: string[] }>;
  children: ReactNode;
}

/** A part of Settings that takes a file, and says what became of it. */
export function TableImport({ label, take, children, ...part }: Props): ReactNode {
  const [results, setResults] = useState<{ tone: Tone; text: string }[]>([]);

  async function takeAll(files: File[]): Promise<void> {
    const all: typeof results = [];
    for (const file of files) {
      try {
        const { summary, warnings } = await take(new Uint8Array(await file.arrayBuffer()));
        all.push({
          tone: warnings.length > 0 ? "warning" : "good",
          text: [`${file.name}: ${summary}`, ...warnings].join("\n"),
        });
      } catch (error) {
        all.push({ tone: "danger", text: `${file.name} was not imported. ${messageOf(error)}` });
      }
    }
    setResults(all);
  }

  return (
    <Part {...part} actions={useMay("masterData.edit") && <FileInput label={label} onFiles={takeAll} />}>
      {results.map(({ tone, text }) => (
        <Notice key={text} tone={tone}>
          {text}
        </Notice>
      ))}
      {children}
    </Part>
  );
}
