/** Sets an own property, even if the key is `__proto__` or `Object.prototype` is frozen or has a setter. */
export function setOwn(target: object, key: string | number, value: unknown): void {
  if (key in Object.prototype) {
    const descriptor = { __proto__: null, value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, descriptor);
  } else {
    (target as Record<string, unknown>)[key] = value;
  }
}
