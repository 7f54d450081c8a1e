import { Workbox } from "workbox-window";
import { Observable } from "../sync/observable.ts";

/** True once every part of the app is stored, so that it starts without the server. */
export const worksOffline = new Observable(Boolean(navigator.serviceWorker?.controller));

/** `taken` means that a new release has replaced the files that this tab was loaded from. */
export const update = new Observable<"none" | "waiting" | "taken">("none");

const CHECK_EVERY_MS = 60 * 60 * 1000;

const workbox = "serviceWorker" in navigator ? new Workbox("/sw.js") : null;
workbox?.addEventListener("waiting", () => update.set("waiting"));
workbox?.addEventListener("controlling", () => (worksOffline.get() ? update.set("taken") : worksOffline.set(true)));
workbox
  ?.register()
  .then((registration) => {
    // After a forced reload no worker controls the page, though one is installed.
    if (registration?.active?.state === "activated") worksOffline.set(true);
    setInterval(checkForUpdate, CHECK_EVERY_MS);
  })
  .catch(console.error);

export function checkForUpdate(): void {
  // It fails whenever the server is away, which is no news.
  workbox?.update().catch(() => {});
}

export function takeUpdate(): void {
  workbox?.messageSkipWaiting();
}
