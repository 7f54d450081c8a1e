import "./app/zod-without-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app/app.tsx";
import { boot } from "./app/boot.ts";

// Not awaited: parts that load meanwhile import this very file, and would wait for it for ever.
void boot().then((start) => {
  const root = document.getElementById("root");
  if (!root) return;
  createRoot(root).render(
    <StrictMode>
      <App start={start} />
    </StrictMode>,
  );
});
