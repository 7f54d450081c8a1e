import { type ReactNode, useEffect } from "react";
import { useDevice } from "../app/device-context.ts";
import { CacheKeeper } from "./cache-keeper.ts";
import { fileCacheName } from "./file-cache.ts";

/** Fetches documents ahead for an accountant, and for every user drops those that may no longer be kept. */
export function DocumentPrefetcher(): ReactNode {
  const device = useDevice();
  useEffect(() => {
    const stopping = new AbortController();
    const { signal } = stopping;
    navigator.locks
      .request(fileCacheName(device.userId), { signal }, () => new CacheKeeper(device, signal).run())
      .catch((error: unknown) => signal.aborted || reportError(error));
    return () => stopping.abort();
  }, [device]);
  return null;
}
