import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import { takeHeadStart } from "./app/head-start.ts";

// This file and its imports stay small and free of React, so that the engine starts, and invoices show, before the rest loads.
const root = document.getElementById("root");
if (root) {
  const headStart = takeHeadStart(root);
  const clear = location.pathname.endsWith("/invoices") ? headStart : Promise.resolve();
  void clear.then(() => import("./app/start.tsx")).then(async ({ start }) => start(root, await headStart));
}
