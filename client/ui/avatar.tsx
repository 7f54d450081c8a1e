import "./status.css";
import type { CSSProperties, ReactNode } from "react";

export function Avatar({ name, square }: { name: string; square?: boolean }): ReactNode {
  const initials =
    name
      .match(/(?<![\p{L}\p{N}\p{M}'’])[\p{L}\p{N}]/gu)
      ?.slice(0, 2)
      .join("") ?? "";
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return (
    <span className={square ? "avatar square" : "avatar"} style={{ "--hue": hue } as CSSProperties} aria-hidden>
      {initials.toUpperCase()}
    </span>
  );
}
