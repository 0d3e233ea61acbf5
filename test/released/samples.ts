// The contract keeps its own samples and helpers, so that changes to other tests cannot alter it.

export const SHOP =
  '{"name": "Zoë", "books": [{"title": "Emma", "price": 8.50}, {"title": "Ulysses", "price": 12}]}';

export class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
  FREEZE(serialiser) {
    return serialiser === "JSON" ? [this.x, this.y] : [];
  }
  static THAW(serialiser, x, y) {
    return serialiser === "JSON" ? new Point(x, y) : null;
  }
}

export const bytesOf = (text) => new TextEncoder().encode(text);

export function cycle() {
  const object = { list: [] };
  object.list.push(object);
  return object;
}

/** The items of an async iterable, and after them the error that ended it, if one did. */
export async function drain(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
  } catch (error) {
    items.push(error);
  }
  return items;
}
