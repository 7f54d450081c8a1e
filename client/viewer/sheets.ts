export interface Size {
  width: number;
  height: number;
}

/** A page of a PDF, or a photo. Its size is in any unit, and before any turn. */
export interface Sheet extends Size {
  /** Fills the canvas, which has the proportions of the sheet after `turn` degrees clockwise. */
  draw(canvas: HTMLCanvasElement, turn: number, signal: AbortSignal): Promise<void>;
}

export interface Sheets {
  count: number;
  /** Stands for the size of each sheet that has not been loaded yet. */
  first: Size;
  sheet(index: number): Promise<Sheet>;
}

export function turned({ width, height }: Size, turn: number): Size {
  return turn % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** Runs at once if the signal has fired already. */
export function whenAborted(signal: AbortSignal, action: () => void): void {
  if (signal.aborted) action();
  else signal.addEventListener("abort", action, { once: true });
}
