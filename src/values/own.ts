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
