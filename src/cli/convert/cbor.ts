// CBOR (RFC 8949), through the package `cborg`. Its tokens have the order of keys and the place of each value.
import type * as Cborg from "cborg";
import type { Settings } from "../../options/settings.js";
import { significantDigits, survives } from "../../values/decimal.js";
import { quote } from "../../values/describe.js";
import { RawJson } from "../../values/raw-json.js";
import { atPath, doubleText, type Format, loadPeer, objectText } from "./format.js";

const enum Tag {
  Bignum = 2,
  NegativeBignum = 3,
  DecimalFraction = 4,
  SelfDescribed = 55799,
}

const OPEN_ARRAY = Uint8Array.of(0x9f);
const BREAK = Uint8Array.of(0xff);
/** The reader recurses. */
const MOST_DEPTH = 1000;

class ItemReader {
  readonly #tokens: Cborg.Tokenizer;
  readonly #settings: Settings;
  readonly #path: (string | number)[] = [];
  /** Of the last token. */
  #offset = 0;

  constructor(tokens: Cborg.Tokenizer, settings: Settings) {
    this.#tokens = tokens;
    this.#settings = settings;
  }

  /** The JSON text of each item of a sequence (RFC 8742). */
  readAll(): string[] {
    const items: string[] = [];
    while (!this.#tokens.done()) items.push(this.#item(this.#next()));
    return items;
  }

  #fail(reason: string, cure = ""): never {
    throw new Error(`byte ${this.#offset}: ${reason} ${atPath(this.#path)}${cure}`);
  }

  #refuse(found: string, cure?: string): never {
    return this.#fail(`JSON cannot hold ${found}, found`, cure);
  }

  #next(): Cborg.Token {
    this.#offset = this.#tokens.pos();
    try {
      return this.#tokens.next();
    } catch (error) {
      return this.#fail((error as Error).message.replace(/^CBOR decode error: /, "cannot read the CBOR: "));
    }
  }

  #item(token: Cborg.Token): string {
    while (token.type.name === "tag" && token.value === Tag.SelfDescribed) token = this.#next();
    if (this.#path.length > MOST_DEPTH)
      throw new Error(`byte ${this.#offset}: found nesting deeper than ${MOST_DEPTH}`);
    switch (token.type.name) {
      case "array":
        return this.#array(token.value);
      case "map":
        return this.#map(token.value);
      case "tag":
        return token.value === Tag.DecimalFraction ? this.#decimal() : String(this.#integer(token));
      case "float":
        return doubleText(token.value, this.#settings, (found, cure) => this.#refuse(found, cure));
      case "string":
        return JSON.stringify(token.value);
      case "bytes":
        return this.#refuse("a byte string");
      case "undefined":
        return this.#refuse("undefined");
      case "break":
        return this.#fail("expected a value, found a break");
      default:
        return String(token.value);
    }
  }

  #integer({ type, value }: Cborg.Token): bigint {
    if (type.name === "uint" || type.name === "negint") return BigInt(value);
    if (type.name !== "tag") this.#fail("expected an integer");
    if (value !== Tag.Bignum && value !== Tag.NegativeBignum) this.#refuse(`a value with the tag ${value}`);
    const content = this.#next();
    if (content.type.name !== "bytes") this.#fail("expected the bytes of a big integer");
    const magnitude = BigInt(`0x0${Buffer.from(content.value).toString("hex")}`);
    return value === Tag.Bignum ? magnitude : -1n - magnitude;
  }

  #decimal(): string {
    const { type, value } = this.#next();
    if (type.name !== "array" || value !== 2) this.#fail("expected the two parts of a decimal fraction");
    const exponent = this.#integer(this.#next());
    const mantissa = String(this.#integer(this.#next()));
    const hasPointInside = exponent < 0 && -exponent < mantissa.replace("-", "").length;
    if (!hasPointInside) return `${mantissa}e${exponent}`;
    return `${mantissa.slice(0, Number(exponent))}.${mantissa.slice(Number(exponent))}`;
  }

  /** `length` is infinite for a container that ends at a break. */
  #array(length: number): string {
    const elements: string[] = [];
    while (elements.length < length) {
      this.#path.push(elements.length);
      const token = this.#next();
      if (length === Infinity && token.type.name === "break") length = 0;
      else elements.push(this.#item(token));
      this.#path.pop();
    }
    return `[${elements.join()}]`;
  }

  #map(length: number): string {
    const members = new Map<string, string>();
    while (members.size < length) {
      const { type, value: key } = this.#next();
      if (length === Infinity && type.name === "break") break;
      if (type.name !== "string") this.#refuse("a key that is not a text string");
      if (members.has(key)) this.#fail(`found the key ${quote(key)} twice`);
      this.#path.push(key);
      members.set(key, this.#item(this.#next()));
      this.#path.pop();
    }
    return objectText(members);
  }
}

/** Whether `text` is a double, in its shortest form or printed to more digits. */
function isDouble(text: string, value: number): boolean {
  if (survives(text, value)) return true;
  const digits = significantDigits(text);
  return (
    Number.isFinite(value) &&
    digits.length <= 100 &&
    significantDigits(value.toPrecision(digits.length)) === digits
  );
}

function encodeOptions({ Token, Type }: typeof Cborg): Cborg.EncodeOptions {
  const integer = (value: bigint): Cborg.Token[] => {
    const magnitude = value < 0n ? -1n - value : value;
    if (magnitude < 2n ** 64n) return [new Token(value < 0n ? Type.negint : Type.uint, value)];
    const hex = magnitude.toString(16);
    const bytes = Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, "hex");
    return [new Token(Type.tag, value < 0n ? Tag.NegativeBignum : Tag.Bignum), new Token(Type.bytes, bytes)];
  };
  const spelt = ({ text }: RawJson): Cborg.Token[] => {
    if (isDouble(text, Number(text))) return [new Token(Type.float, Number(text))];
    const [digits, exponent = "0"] = text.split(/e/i);
    const [whole, fraction = ""] = digits.split(".");
    const parts = [BigInt(exponent) - BigInt(fraction.length), BigInt(whole + fraction)];
    return [new Token(Type.tag, Tag.DecimalFraction), new Token(Type.array, 2), ...parts.flatMap(integer)];
  };
  return {
    mapSorter: () => 0,
    typeEncoders: { bigint: integer, Object: (value) => (value instanceof RawJson ? spelt(value) : null) },
  };
}

export async function loadCbor(): Promise<Format> {
  const cborg = await loadPeer("cborg", "CBOR", () => import("cborg"));
  const options = encodeOptions(cborg);
  return {
    read(bytes, _input, settings) {
      const strictUtf8 = settings.invalidUnicode !== "replace";
      const tokens = new cborg.Tokenizer(bytes, { allowBigInt: true, strictUtf8 });
      return new ItemReader(tokens, settings).readAll();
    },
    target(asArray) {
      // An array of indefinite length needs no record held back.
      const opener = asArray ? [OPEN_ARRAY] : [];
      return {
        frame: (value) => [...opener.splice(0), cborg.encode(value, options)],
        finish: () => Buffer.concat(asArray ? [...opener, BREAK] : []),
      };
    },
  };
}
