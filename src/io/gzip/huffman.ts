const MAX_BITS = 15;

/** Past the end of every alphabet. */
const NO_SYMBOL = 0xfff;

/** The symbols of each code length as a linked list, in rising order. Used only within `assign`. */
const firstOfLength = /* @__PURE__ */ new Uint16Array(16);
const nextOfSymbol = /* @__PURE__ */ new Uint16Array(288);

/** A prefix code of deflate (RFC 1951, 3.2.2), as a table to look the next bits of input up in. */
export class HuffmanCode {
  /** `table[bits & mask]` is `symbol << 4 | length of its code`. */
  readonly table = new Uint16Array(1 << MAX_BITS);
  mask = 0;

  /** Takes each symbol's code length. False if they make no complete code, which only a lone bit may fail to. */
  assign(lengths: Uint8Array): boolean {
    const { table } = this;
    let longest = 1;
    firstOfLength.fill(NO_SYMBOL);
    for (let symbol = lengths.length - 1; symbol >= 0; symbol--) {
      const length = lengths[symbol];
      if (length === 0) continue;
      if (length > longest) longest = length;
      nextOfSymbol[symbol] = firstOfLength[length];
      firstOfLength[length] = symbol;
    }
    table[0] = (NO_SYMBOL << 4) | 1;
    // Codes arrive from their top bit down, so they count up in mirror image.
    let mirrored = 0;
    let free = 1;
    for (let length = 1; length <= longest; length++) {
      const half = 1 << (length - 1);
      table.copyWithin(half, 0, half);
      free *= 2;
      for (let symbol = firstOfLength[length]; symbol !== NO_SYMBOL; symbol = nextOfSymbol[symbol]) {
        if (--free < 0) return false;
        table[mirrored] = (symbol << 4) | length;
        let bit = half;
        for (; mirrored & bit; bit >>= 1) mirrored ^= bit;
        mirrored |= bit;
      }
    }
    this.mask = (1 << longest) - 1;
    return free === 0 || longest === 1;
  }
}
