import "./zod-without-eval.ts";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { hasFirstPage } from "../invoices/first-page/show.ts";
import { App } from "./app.tsx";
import { boot } from "./boot.ts";
import type { HeadStart } from "./head-start.ts";
import { InvoiceRoutes } from "./sections.ts";

export async function start(root: HTMLElement, headStart: HeadStart | null): Promise<void> {
  // The first page stays on screen until the list that takes it over can be drawn.
  const [booted] = await Promise.all([boot(headStart), hasFirstPage() && InvoiceRoutes.preload().catch(console.warn)]);
  createRoot(root).render(
    <StrictMode>
      <App start={booted} />
    </StrictMode>,
  );
}
