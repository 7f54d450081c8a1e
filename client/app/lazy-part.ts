import { type ComponentType, createElement, type ReactNode, use } from "react";
import { DownloadFailure } from "../ui/error-boundary.tsx";

export interface Preloadable {
  /** Once this has resolved the part renders at once. React holds a part back for 300 ms if it ever had to wait. */
  preload(): Promise<void>;
}

/** The bundler asks for each style sheet only once, so a second try has to fetch those that failed itself. */
const failedSheets: HTMLLinkElement[] = [];
document.head.addEventListener(
  "error",
  ({ target }) => target instanceof HTMLLinkElement && target.rel === "stylesheet" && failedSheets.push(target),
  true,
);

/** Loads a named export when it is first shown. What a phone does not need to save a receipt is loaded this way. */
export function lazyPart<Module, Name extends keyof Module>(
  load: () => Promise<Module>,
  name: Name,
): Module[Name] & Preloadable {
  let loaded: ComponentType | undefined;
  let awaited: Promise<void> | undefined;
  async function preload(): Promise<void> {
    for (const sheet of failedSheets.splice(0)) sheet.replaceWith(sheet.cloneNode());
    loaded ??= (await load())[name] as ComponentType;
  }
  // A failure is kept until a boundary has shown it. Forgotten any sooner, React would try again without end.
  function fail(cause: unknown): never {
    throw new DownloadFailure(cause, () => {
      awaited = undefined;
    });
  }
  // biome-ignore lint/correctness/noComponentHookFactories: like React's `lazy`, this is called once, at a module's top.
  function Part(props: object): ReactNode {
    if (!loaded) {
      awaited ??= preload().catch(fail);
      use(awaited);
    }
    return loaded && createElement(loaded, props);
  }
  return Object.assign(Part, { preload }) as Module[Name] & Preloadable;
}
