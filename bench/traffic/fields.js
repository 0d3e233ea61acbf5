// What plain JavaScript does with a path, which is a list of keys.
export const pointerTo = (keys) =>
  keys.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

export const valueAt = (root, keys) => keys.reduce((value, key) => value?.[key], root);

export const sameText = (a, b) => JSON.stringify(a) === JSON.stringify(b);
