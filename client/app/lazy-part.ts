import { type ComponentType, createElement, type ReactNode, use } from "react";

export interface Preloadable {
  /** Once this has resolved the part renders at once. React holds a part back for 300 ms if it ever had to wait. */
  preload(): Promise<void>;
}

/** Loads a named export when it is first shown. What a phone does not need to save a receipt is loaded this way. */
export function lazyPart<Module, Name extends keyof Module>(
  load: () => Promise<Module>,
  name: Name,
): Module[Name] & Preloadable {
  let loaded: ComponentType | undefined;
  let loading: Promise<void> | undefined;
  function preload(): Promise<void> {
    loading ??= load().then((module) => {
      loaded = module[name] as ComponentType;
    });
    return loading;
  }
  // biome-ignore lint/correctness/noComponentHookFactories: like React's `lazy`, this is called once, at a module's top.
  function Part(props: object): ReactNode {
    if (!loaded) use(preload());
    return loaded && createElement(loaded, props);
  }
  return Object.assign(Part, { preload }) as Module[Name] & Preloadable;
}
