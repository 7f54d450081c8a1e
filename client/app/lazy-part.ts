import { type ComponentType, lazy } from "react";

/** `lazy` for a named export. What a phone does not need before it can save a receipt is loaded this way. */
export function lazyPart<Module, Name extends keyof Module>(load: () => Promise<Module>, name: Name): Module[Name] {
  return lazy(async () => ({ default: (await load())[name] as ComponentType })) as Module[Name];
}
