import { fileURLToPath } from "node:url";
import { GlobalFonts, type SKRSContext2D } from "@napi-rs/canvas";

const FAMILY = "Demo Sans";

// A server may have no fonts of its own. PDF.js, which reads uploads, brings these.
for (const cut of ["Regular", "Bold"]) {
  const url = import.meta.resolve(`pdfjs-dist/standard_fonts/LiberationSans-${cut}.ttf`);
  GlobalFonts.registerFromPath(fileURLToPath(url), FAMILY);
}

interface Lettering {
  size?: number;
  bold?: boolean;
  align?: "left" | "center" | "right";
  colour?: string;
}

export interface Pen {
  write(text: string, x: number, y: number, lettering?: Lettering): void;
  rule(left: number, right: number, y: number): void;
}

type Surface = Pick<SKRSContext2D, "font" | "textAlign" | "fillStyle" | "fillText" | "fillRect">;

export function penFor(surface: Surface, usualSize: number): Pen {
  return {
    write(text, x, y, { size = usualSize, bold = false, align = "left", colour = "#26262b" } = {}) {
      surface.font = `${bold ? "bold " : ""}${size}px "${FAMILY}"`;
      surface.textAlign = align;
      surface.fillStyle = colour;
      surface.fillText(text, x, y);
    },
    rule(left, right, y) {
      surface.fillStyle = "#b4b4ba";
      surface.fillRect(left, y, right - left, usualSize / 16);
    },
  };
}
