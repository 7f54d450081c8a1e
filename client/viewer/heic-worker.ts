import decode from "heic-decode";

async function bitmapOf(content: Blob): Promise<ImageBitmap> {
  const { width, height, data } = await decode({ buffer: new Uint8Array(await content.arrayBuffer()) });
  return createImageBitmap(new ImageData(new Uint8ClampedArray(data), width, height));
}

addEventListener("message", async ({ data: content }: MessageEvent<Blob>) => {
  const bitmap = await bitmapOf(content).catch(() => null);
  postMessage(bitmap, { transfer: bitmap ? [bitmap] : [] });
});
