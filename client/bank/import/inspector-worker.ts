import "../../app/zod-without-eval.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { type Inspection, type InspectOptions, inspectStatement } from "#shared/readers/statement/inspect.ts";

export interface InspectionOrder {
  content: Blob;
  options: InspectOptions;
}

addEventListener("message", async ({ data: { content, options } }: MessageEvent<InspectionOrder>) => {
  const inspection: Inspection = await inspectStatement(new Uint8Array(await content.arrayBuffer()), options).catch(
    (error: unknown) => ({
      reading: null,
      problem: error instanceof UnreadableFile ? error.message : "Reading this file failed. It may be damaged.",
      layout: null,
      columns: [],
      questions: [],
    }),
  );
  postMessage(inspection);
});
