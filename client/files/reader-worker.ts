import "../app/zod-without-eval.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { type Reading, UnreadableFile } from "#shared/readers/reading.ts";

export type ReadResult = Reading | { kind: "unreadable"; problem: string };

addEventListener("message", async ({ data: content }: MessageEvent<Blob>) => {
  const result: ReadResult = await readFile(new Uint8Array(await content.arrayBuffer())).catch((error: unknown) => ({
    kind: "unreadable",
    problem: error instanceof UnreadableFile ? error.message : "Reading this file failed. It may be damaged.",
  }));
  postMessage(result);
});
