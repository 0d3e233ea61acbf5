import type { Compressed } from "./compressed.js";
import { HuffmanCode } from "./huffman.js";

const WINDOW_SIZE = 0x8000;
const OUTPUT_LIMIT = WINDOW_SIZE + 0x10000;
const FEED_SIZE = 0x4000;
/** More than the longest block header or match. */
const SLACK = 0x400;

const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

type Stage = "header" | "stored" | "coded" | "done";

interface Codes {
  readonly literals: HuffmanCode;
  readonly distances: HuffmanCode;
}

const newCodes = (): Codes => ({ literals: new HuffmanCode(), distances: new HuffmanCode() });

let fixedCodes: Codes | undefined;

/** RFC 1951, 3.2.6. */
function buildFixedCodes(): Codes {
  const codes = newCodes();
  codes.literals.assign(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280));
  codes.distances.assign(new Uint8Array(32).fill(5));
  return codes;
}

/**
 * Reads deflate data (RFC 1951). A block's header or a symbol is read first and checked against the end of the
 * input afterwards: if it ran past, nothing is kept, and it is read again when there is more.
 */
export class Inflater {
  readonly #input = new Uint8Array(FEED_SIZE + 2 * SLACK);
  readonly #inputView = new DataView(this.#input.buffer);
  /** Both in bits. */
  #position = 0;
  #end = 0;
  /** The window that matches refer to, then what is new. */
  readonly #output = new Uint8Array(OUTPUT_LIMIT + SLACK);
  readonly #outputView = new DataView(this.#output.buffer);
  #written = 0;
  #stage: Stage = "done";
  #isLastBlock = false;
  #storedLeft = 0;
  readonly #ownCodes = newCodes();
  #codes = this.#ownCodes;
  #damage: string | undefined;
  readonly #onCodes: (() => void) | undefined;

  /** `onCodes` is called for each block that brings its own codes. */
  constructor(onCodes?: () => void) {
    this.#onCodes = onCodes;
  }

  /** The contents, up to the last byte before any cut or damage. What follows the data stays in `input`. */
  async *inflate(input: Compressed): AsyncGenerator<Uint8Array> {
    this.#position = this.#end = this.#written = 0;
    this.#stage = "header";
    for (;;) {
      const bytes = await input.demand();
      const fed = Math.min(bytes.length, FEED_SIZE);
      this.#feed(bytes.subarray(0, fed));
      do {
        const fresh = this.#run();
        if (fresh.length > 0) yield fresh;
        if (this.#damage !== undefined) throw input.fault(this.#damage);
      } while (this.#written >= OUTPUT_LIMIT);
      const isDone = (this.#stage as Stage) === "done";
      input.unread(bytes.subarray(isDone ? fed - ((this.#end - this.#position) >> 3) : fed));
      if (isDone) return;
    }
  }

  #feed(bytes: Uint8Array): void {
    const used = this.#position >> 3;
    const kept = (this.#end >> 3) - used;
    this.#input.copyWithin(0, used, used + kept).set(bytes, kept);
    this.#position &= 7;
    this.#end = (kept + bytes.length) * 8;
  }

  /** Goes on until the input is used up or damaged, or the output is full. Gives a copy of what is new. */
  #run(): Uint8Array {
    if (this.#written >= OUTPUT_LIMIT) {
      this.#output.copyWithin(0, this.#written - WINDOW_SIZE, this.#written);
      this.#written = WINDOW_SIZE;
    }
    const start = this.#written;
    while (this.#stage !== "done") {
      if (this.#stage === "header" && !this.#tryHeader()) break;
      if (!(this.#stage === "stored" ? this.#copyStored() : this.#decodeSymbols())) break;
      this.#stage = this.#isLastBlock ? "done" : "header";
    }
    return this.#output.slice(start, this.#written);
  }

  #bits(count: number): number {
    const bits = bitsAt(this.#inputView, this.#position) & ((1 << count) - 1);
    this.#position += count;
    return bits;
  }

  #tryHeader(): boolean {
    const start = this.#position;
    this.#isLastBlock = this.#bits(1) === 1;
    const type = this.#bits(2);
    const isValid =
      type === 0
        ? this.#readStoredLength()
        : type === 1
          ? this.#useFixedCodes()
          : type === 2 && this.#readCodes();
    if (this.#position > this.#end) this.#position = start;
    else if (!isValid) this.#damage = "invalid block header";
    else {
      this.#stage = type === 0 ? "stored" : "coded";
      if (type === 2) this.#onCodes?.();
    }
    return this.#stage !== "header";
  }

  #readStoredLength(): boolean {
    this.#position = (this.#position + 7) & ~7;
    this.#storedLeft = this.#bits(16);
    return (this.#storedLeft ^ this.#bits(16)) === 0xffff;
  }

  #useFixedCodes(): boolean {
    this.#codes = fixedCodes ??= buildFixedCodes();
    return true;
  }

  #readCodes(): boolean {
    const { literals, distances } = (this.#codes = this.#ownCodes);
    const literalCount = this.#bits(5) + 257;
    const distanceCount = this.#bits(5) + 1;
    const lengthCount = this.#bits(4) + 4;
    if (literalCount > LITERAL_SYMBOLS || distanceCount > DISTANCE_SYMBOLS) return false;

    // The code lengths have a code of their own, which borrows a table.
    const code = distances;
    const codeLengths = new Uint8Array(LENGTH_ORDER.length);
    for (let index = 0; index < lengthCount; index++) codeLengths[LENGTH_ORDER[index]] = this.#bits(3);
    if (!code.assign(codeLengths)) return false;

    const lengths = new Uint8Array(literalCount + distanceCount);
    for (let index = 0; index < lengths.length;) {
      const entry = code.table[bitsAt(this.#inputView, this.#position) & code.mask];
      const symbol = entry >> 4;
      this.#position += entry & 15;
      if (symbol < 16) {
        lengths[index++] = symbol;
        continue;
      }
      if (symbol > 18 || (symbol === 16 && index === 0)) return false;
      const repeats = symbol === 18 ? this.#bits(7) + 11 : this.#bits(symbol === 16 ? 2 : 3) + 3;
      if (index + repeats > lengths.length) return false;
      lengths.fill(symbol === 16 ? lengths[index - 1] : 0, index, (index += repeats));
    }
    return (
      lengths[END_OF_BLOCK] > 0 &&
      literals.assign(lengths.subarray(0, literalCount)) &&
      distances.assign(lengths.subarray(literalCount))
    );
  }

  /** Whether the block has ended. */
  #copyStored(): boolean {
    const from = this.#position >> 3;
    const count = Math.min(this.#storedLeft, (this.#end >> 3) - from, OUTPUT_LIMIT - this.#written);
    this.#output.set(this.#input.subarray(from, from + count), this.#written);
    this.#position += count * 8;
    this.#written += count;
    return (this.#storedLeft -= count) === 0;
  }

  /** Whether the block has ended. Lengths and distances are the tables of RFC 1951, 3.2.5, as formulas. */
  #decodeSymbols(): boolean {
    const input = this.#inputView;
    const output = this.#output;
    const outputView = this.#outputView;
    const end = this.#end;
    const { table: literals, mask: literalMask } = this.#codes.literals;
    const { table: distances, mask: distanceMask } = this.#codes.distances;
    let position = this.#position;
    let written = this.#written;
    let hasEnded = false;

    while (written < OUTPUT_LIMIT) {
      const bits = bitsAt(input, position);
      const entry = literals[bits & literalMask];
      const symbol = entry >> 4;
      let next = position + (entry & 15);
      if (next > end) break;
      if (symbol <= END_OF_BLOCK) {
        position = next;
        if ((hasEnded = symbol === END_OF_BLOCK)) break;
        output[written++] = symbol;
        continue;
      }

      let length = symbol === 285 ? 258 : symbol - 254;
      if (symbol > 264 && symbol < 285) {
        const extra = (symbol - 261) >> 2;
        length = 3 + ((4 | ((symbol - 261) & 3)) << extra) + ((bits >> (entry & 15)) & ((1 << extra) - 1));
        next += extra;
      }
      const distanceEntry = distances[bitsAt(input, next) & distanceMask];
      const slot = distanceEntry >> 4;
      next += distanceEntry & 15;
      let distance = slot + 1;
      if (slot > 3 && slot < DISTANCE_SYMBOLS) {
        const extra = (slot >> 1) - 1;
        distance = 1 + ((2 | (slot & 1)) << extra) + (bitsAt(input, next) & ((1 << extra) - 1));
        next += extra;
      }
      if (next > end) break;
      if (symbol >= LITERAL_SYMBOLS || slot >= DISTANCE_SYMBOLS || distance > written) {
        this.#damage = "invalid length or distance";
        break;
      }

      position = next;
      const stop = written + length;
      if (distance < 4) for (; written < stop; written++) output[written] = output[written - distance];
      // This may write three bytes too many, which what comes next replaces.
      for (; written < stop; written += 4) {
        outputView.setInt32(written, outputView.getInt32(written - distance, true), true);
      }
      written = stop;
    }
    this.#position = position;
    this.#written = written;
    return hasEnded;
  }
}

/** At least 25 bits from `position` on, the first of them lowest. */
function bitsAt(view: DataView, position: number): number {
  return view.getInt32(position >> 3, true) >> (position & 7);
}
