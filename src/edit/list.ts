// An array under many insertions and removals. A splice moves all that follows it, so after a few of them
// the items go into a tree of short arrays, in which an operation costs the logarithm of their number.

interface Branch<Item> {
  /** The number of items below. */
  length: number;
  readonly parts: Part<Item>[];
}

type Part<Item> = Item[] | Branch<Item>;

/** A part that has more items or parts than twice this is cut into parts that have this many. */
const WIDTH = 32;
/** So many long splices cost less than building the tree. */
const FEW_SPLICES = 32;

const widthOf = <Item>(part: Part<Item>): number => (Array.isArray(part) ? part : part.parts).length;

function cut<Item>(part: Part<Item>): Part<Item>[] {
  return Array.from({ length: Math.ceil(widthOf(part) / WIDTH) }, (_, piece) => {
    const start = piece * WIDTH;
    if (Array.isArray(part)) return part.slice(start, start + WIDTH);
    const parts = part.parts.slice(start, start + WIDTH);
    return { length: parts.reduce((sum, { length }) => sum + length, 0), parts };
  });
}

function plant<Item>(part: Part<Item>): Branch<Item> {
  const root = { length: part.length, parts: cut(part) };
  return widthOf(root) > 2 * WIDTH ? plant(root) : root;
}

function collect<Item>(part: Part<Item>, items: Item[]): void {
  if (Array.isArray(part)) items.push(...part);
  else for (const inner of part.parts) collect(inner, items);
}

/** Every index is one that the caller has checked. */
export class List<Item> {
  readonly #items: Item[];
  #tree: Branch<Item> | undefined;
  #splices = 0;

  /** It writes to `items`, which is up to date only after `flush`. */
  constructor(items: Item[]) {
    this.#items = items;
  }

  get length(): number {
    return (this.#tree ?? this.#items).length;
  }

  get(index: number): Item {
    const [leaf, at] = this.#reach(index, 0);
    return leaf[at];
  }

  set(index: number, item: Item): void {
    const [leaf, at] = this.#reach(index, 0);
    leaf[at] = item;
  }

  insert(index: number, item: Item): void {
    const [leaf, at] = this.#reach(index, 1);
    leaf.splice(at, 0, item);
  }

  remove(index: number): void {
    const [leaf, at] = this.#reach(index, -1);
    leaf.splice(at, 1);
  }

  /** The array that it was given, with every change. */
  flush(): Item[] {
    if (this.#tree) {
      this.#items.length = this.#splices = 0;
      collect(this.#tree, this.#items);
      this.#tree = undefined;
    }
    return this.#items;
  }

  /** The array that holds an index, and the place in it. The branches on the way count `growth` more items. */
  #reach(index: number, growth: number): [leaf: Item[], at: number] {
    let part = this.#tree ?? this.#items;
    const needsRoot = this.#tree
      ? widthOf(part) > 2 * WIDTH
      : growth !== 0 && part.length - index > WIDTH && ++this.#splices > FEW_SPLICES;
    if (needsRoot) part = this.#tree = plant(part);
    while (!Array.isArray(part)) {
      part.length += growth;
      const parts: Part<Item>[] = part.parts;
      for (let at = 0; ; at++) {
        if (widthOf(parts[at]) > 2 * WIDTH) parts.splice(at, 1, ...cut(parts[at]));
        part = parts[at];
        if (index < part.length || at === parts.length - 1) break;
        index -= part.length;
      }
    }
    return [part, index];
  }
}
