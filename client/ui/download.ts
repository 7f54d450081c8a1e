export function download(content: Blob, fileName: string): void {
  const link = document.createElement("a");
  // As plain bytes, so that no browser shows a user's file as a page of ours.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
