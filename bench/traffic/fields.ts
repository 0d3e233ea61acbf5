// What plain JavaScript does with a path, which is a list of keys.
export const pointerTo = (keys: string[]) =>
  keys.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

export const valueAt = (root: unknown, keys: string[]) =>
  keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], root);

export const sameText = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
