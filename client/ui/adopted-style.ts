import { useLayoutEffect } from "react";

function AdoptedStyle({ styles }: { styles: string }): null {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the first text stays, since it was measured before it hid the scroll bar
  useLayoutEffect(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    // The earliest sheet has to win, for the same reason.
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
    return () => {
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet);
    };
  }, []);
  return null;
}

/**
 * The build puts this in the place of react-style-singleton, through which Radix locks the page behind a dialog. That
 * writes a <style> element, which the content security policy forbids.
 */
export function styleSingleton(): typeof AdoptedStyle {
  return AdoptedStyle;
}
