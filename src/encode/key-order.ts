// Sorts keys. Most objects share their keys with many others, so recent orders are remembered.

const MAX_ORDERS = 1024;
const MAX_ORDERS_PER_KEY = 16;
const WIDEST_REMEMBERED = 128;
const LONGEST_REMEMBERED = 64;
const SURROGATE = /[\ud800-\udfff]/;

interface Order {
  readonly keys: readonly string[];
  readonly sorted: readonly string[];
}

/** By first key. None has a surrogate, so each holds for code points and for UTF-16 units. */
const orders = new Map<string, Order[]>();
let orderCount = 0;

function compareCodePoints(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const difference = a.codePointAt(i)! - b.codePointAt(i)!;
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

function recall(keys: readonly string[]): readonly string[] | undefined {
  for (const order of orders.get(keys[0]) ?? []) {
    if (order.keys.length !== keys.length) continue;
    let same = 1;
    while (same < keys.length && order.keys[same] === keys[same]) same++;
    if (same === keys.length) return order.sorted;
  }
  return undefined;
}

function remember(order: Order): void {
  if (++orderCount > MAX_ORDERS) forgetKeyOrders();
  const similar = orders.get(order.keys[0]) ?? [];
  if (similar.unshift(order) > MAX_ORDERS_PER_KEY) similar.pop();
  orders.set(order.keys[0], similar);
}

export function forgetKeyOrders(): void {
  orders.clear();
  orderCount = 0;
}

/** The keys in order of code points, or else of UTF-16 units. */
export function sortKeys(keys: readonly string[], byCodePoint: boolean): readonly string[] {
  if (keys.length < 2) return keys;
  const known = recall(keys);
  if (known !== undefined) return known;
  if (keys.some((key) => SURROGATE.test(key)))
    return keys.toSorted(byCodePoint ? compareCodePoints : undefined);
  const sorted = keys.toSorted();
  if (keys.length <= WIDEST_REMEMBERED && keys.every((key) => key.length <= LONGEST_REMEMBERED)) {
    remember({ keys, sorted });
  }
  return sorted;
}
