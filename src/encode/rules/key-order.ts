// Sorts keys. Most objects share their keys with many others, so recent orders are remembered.

const MAX_ORDERS = 1024;
const MAX_ORDERS_PER_KEY = 16;
const WIDEST_REMEMBERED = 128;
const LONGEST_REMEMBERED = 64;
const FEW_KEYS = 32;
const SURROGATE = /[\ud800-\udfff]/;

interface Order {
  readonly keys: readonly string[];
  readonly sorted: readonly string[];
  /** The order that was needed after this one last time, which usually saves the look-up. */
  next: Order | undefined;
}

/** By first key. None has a surrogate, so each holds for code points and for UTF-16 units. */
const orders = new Map<string, Order[]>();
let orderCount = 0;
let latest: Order | undefined;

function compareCodePoints(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const difference = a.codePointAt(i)! - b.codePointAt(i)!;
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** Quicker than `toSorted` on few keys, and on those that are nearly in order already. */
function sortByInsertion(keys: readonly string[]): string[] {
  const sorted = keys.slice();
  for (let i = 1; i < keys.length; i++) {
    let at = i;
    for (; at > 0 && sorted[at - 1] > keys[i]; at--) sorted[at] = sorted[at - 1];
    sorted[at] = keys[i];
  }
  return sorted;
}

function fits({ keys: known }: Order, keys: readonly string[]): boolean {
  if (known.length !== keys.length) return false;
  for (let i = 0; i < keys.length; i++) if (known[i] !== keys[i]) return false;
  return true;
}

function recall(keys: readonly string[]): Order | undefined {
  const likely = latest?.next;
  if (likely !== undefined && fits(likely, keys)) return likely;
  const order = orders.get(keys[0])?.find((similar) => fits(similar, keys));
  if (latest !== undefined) latest.next = order;
  return order;
}

function remember(order: Order): void {
  if (++orderCount > MAX_ORDERS) forgetKeyOrders();
  const similar = orders.get(order.keys[0]) ?? [];
  if (similar.unshift(order) > MAX_ORDERS_PER_KEY) similar.pop();
  orders.set(order.keys[0], similar);
}

export function forgetKeyOrders(): void {
  orders.clear();
  latest = undefined;
  orderCount = 0;
}

/** The keys in order of code points, or else of UTF-16 units. */
export function sortKeys(keys: readonly string[], byCodePoint: boolean): readonly string[] {
  if (keys.length < 2) return keys;
  latest = recall(keys);
  if (latest !== undefined) return latest.sorted;
  if (keys.some((key) => SURROGATE.test(key)))
    return keys.toSorted(byCodePoint ? compareCodePoints : undefined);
  const sorted = keys.length <= FEW_KEYS ? sortByInsertion(keys) : keys.toSorted();
  if (keys.length <= WIDEST_REMEMBERED && keys.every((key) => key.length <= LONGEST_REMEMBERED)) {
    remember({ keys, sorted, next: undefined });
  }
  return sorted;
}
