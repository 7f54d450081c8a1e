import { useEffect, useState } from "react";

/** Gives the focus back when a dialog goes. Radix does that only for one that its own trigger opened. */
export function useFocusReturn(): void {
  const [opener] = useState(document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    },
    [opener],
  );
}
