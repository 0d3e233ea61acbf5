/** The descriptor of a property as assignment makes it. */
export function plainProperty(value: unknown): PropertyDescriptor {
  return {
    __proto__: null,
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  } as PropertyDescriptor;
}

/** Sets an own property, even if the key is `__proto__` or `Object.prototype` is frozen or has a setter. */
export function setOwn(target: object, key: string | number, value: unknown): void {
  if (key in Object.prototype) Object.defineProperty(target, key, plainProperty(value));
  else (target as Record<string, unknown>)[key] = value;
}

/** As `push`, but never runs a setter that a prototype has at that index. */
export function append<Item>(list: Item[], item: Item): void {
  if (list.length in Array.prototype) Object.defineProperty(list, list.length, plainProperty(item));
  else list.push(item);
}

/** An array with no holes, so that assigning to an element runs no setter of a prototype. */
export function arrayWithoutHoles<Item>(length: number): Item[] {
  return Array.from(new Uint8Array(length)) as Item[];
}
