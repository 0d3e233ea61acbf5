export interface Slice {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly step: number;
}

/** Visits the indexes that a slice takes from an array of this length. A step of 0 takes none. */
export function forEachIndex(
  { start, end, step }: Slice,
  length: number,
  visit: (index: number) => void,
): void {
  const lowest = step < 0 ? -1 : 0;
  const clamp = (index: number): number =>
    Math.min(Math.max(index < 0 ? index + length : index, lowest), length + lowest);
  if (step > 0) {
    const stop = clamp(end ?? Infinity);
    for (let index = clamp(start ?? 0); index < stop; index += step) visit(index);
  } else if (step < 0) {
    const stop = clamp(end ?? -Infinity);
    for (let index = clamp(start ?? Infinity); index > stop; index += step) visit(index);
  }
}
