/** The JSON Pointer (RFC 6901) of a list of keys and indexes. */
export function formatPointer(path: readonly (string | number)[]): string {
  let pointer = "";
  for (const step of path) pointer += "/" + String(step).replaceAll("~", "~0").replaceAll("/", "~1");
  return pointer;
}

/** The position of the first character that keeps `pointer` from being a JSON Pointer, or -1. */
export function findPointerFault(pointer: string): number {
  return pointer.search(/^[^/]|~(?![01])/);
}

/** The steps of a well-formed JSON Pointer. */
export function splitPointer(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The array index that a pointer step names, or -1. */
export function stepIndex(step: string): number {
  return /^(?:0|[1-9]\d{0,14})$/.test(step) ? Number(step) : -1;
}
