export interface BucketAddress {
  endPoint: string;
  port: number;
  useSSL: boolean;
  accessKey: string;
  secretKey: string;
  region?: string;
  name: string;
  /** Empty, or ending in a slash. */
  prefix: string;
}

/** The message never repeats the URL, which holds a secret. */
export function bucketAddress(text: string): BucketAddress {
  const url = URL.canParse(text) ? new URL(text) : null;
  const [name = "", ...folders] = url?.pathname.split("/").filter(Boolean) ?? [];
  const isSound =
    url && /^https?:$/.test(url.protocol) && url.username && url.password && !/%(?![\da-f]{2})/i.test(text);
  if (!isSound || !/^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/.test(name)) {
    throw new Error(
      "The S3 URL must look like https://key:secret@s3.example.com/bucket, with the secret percent-encoded (/ as %2F).",
    );
  }
  const useSSL = url.protocol === "https:";
  return {
    endPoint: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port) || (useSSL ? 443 : 80),
    useSSL,
    accessKey: decodeURIComponent(url.username),
    secretKey: decodeURIComponent(url.password),
    region: url.searchParams.get("region") ?? undefined,
    name,
    prefix: folders.map((folder) => `${decodeURIComponent(folder)}/`).join(""),
  };
}
