// CBOR (RFC 8949), through the package `cborg`. Its tokens have the order of keys and the place of each value.
import type * as Cborg from "cborg";
import type { Settings } from "../../options/settings.js";
import { quote } from "../../values/describe.js";
import { RawJson } from "../../values/raw-json.js";
import { TokenReader } from "./cbor-tokens.js";
import { atPath, doubleText, type Converter, isDouble, loadPeer, objectText } from "./format.js";

const enum Tag {
  Bignum = 2,
  NegativeBignum = 3,
  DecimalFraction = 4,
}

type BytesWriter = (bytes: Buffer) => string;

const base64url: BytesWriter = (bytes) => bytes.toString("base64url");
/** The tags that say how to write the byte strings inside them (section 3.4.5.2). */
const ENCODING_HINTS = new Map<unknown, BytesWriter>([
  [21, base64url],
  [22, (bytes) => bytes.toString("base64")],
  [23, (bytes) => bytes.toString("hex").toUpperCase()],
]);
const NUMBER_TAGS: unknown[] = [Tag.Bignum, Tag.NegativeBignum, Tag.DecimalFraction];

const OPEN_ARRAY = Uint8Array.of(0x9f);
const BREAK = Uint8Array.of(0xff);
/** The reader recurses. */
const MOST_DEPTH = 1000;
const MOST_KEY_DEPTH = 4;

/** Converts as section 6.1 advises, except that big integers and decimal fractions stay numbers. */
class ItemReader {
  readonly #tokens: TokenReader;
  readonly #settings: Settings;
  readonly #path: (string | number)[] = [];
  /** Of the last token. */
  #offset = 0;
  #openKeys = 0;

  constructor(tokens: TokenReader, settings: Settings) {
    this.#tokens = tokens;
    this.#settings = settings;
  }

  /** The JSON text of each item of a sequence (RFC 8742). */
  readAll(): string[] {
    const items: string[] = [];
    while (!this.#tokens.isDone) items.push(this.#item(this.#next(), base64url));
    return items;
  }

  #fail(reason: string, advice = ""): never {
    throw new Error(`byte ${this.#offset}: ${reason} ${atPath(this.#path)}${advice}`);
  }

  #refuse(found: string, advice?: string): never {
    return this.#fail(`JSON cannot hold ${found}, found`, advice);
  }

  #next(): Cborg.Token {
    this.#offset = this.#tokens.offset;
    try {
      return this.#tokens.next();
    } catch (error) {
      return this.#fail((error as Error).message.replace(/^CBOR decode error: /, "cannot read the CBOR: "));
    }
  }

  #item(token: Cborg.Token, writeBytes: BytesWriter): string {
    for (; token.type.name === "tag" && !NUMBER_TAGS.includes(token.value); token = this.#next())
      writeBytes = ENCODING_HINTS.get(token.value) ?? writeBytes;
    if (this.#path.length > MOST_DEPTH)
      throw new Error(`byte ${this.#offset}: found nesting deeper than ${MOST_DEPTH}`);
    switch (token.type.name) {
      case "array":
        return this.#array(token.value, writeBytes);
      case "map":
        return this.#map(token.value, writeBytes);
      case "tag":
        return token.value === Tag.DecimalFraction ? this.#decimal() : String(this.#integer(token));
      case "float":
        return doubleText(token.value, this.#settings, (found, advice) => this.#refuse(found, advice));
      case "string":
        return JSON.stringify(token.value);
      case "bytes":
        return `"${writeBytes(Buffer.from(token.value))}"`;
      case "undefined":
        return "null";
      case "break":
        return this.#fail("expected a value, found a break");
      default:
        return String(token.value);
    }
  }

  #integer({ type, value }: Cborg.Token): bigint {
    if (type.name === "uint" || type.name === "negint") return BigInt(value);
    if (type.name !== "tag" || (value !== Tag.Bignum && value !== Tag.NegativeBignum))
      this.#fail("expected an integer");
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
  #array(length: number, writeBytes: BytesWriter): string {
    const elements: string[] = [];
    while (elements.length < length) {
      this.#path.push(elements.length);
      const token = this.#next();
      if (length === Infinity && token.type.name === "break") length = 0;
      else elements.push(this.#item(token, writeBytes));
      this.#path.pop();
    }
    return `[${elements.join()}]`;
  }

  /** A key that does not become a string is named by its JSON text. */
  #name(key: Cborg.Token, writeBytes: BytesWriter): string {
    if (key.type.name === "string") return key.value;
    if (key.type.name === "float" && !Number.isFinite(key.value)) return String(key.value);
    // Each level doubles the backslashes of the one inside it.
    if (++this.#openKeys > MOST_KEY_DEPTH)
      this.#fail(`found keys inside keys, more than ${MOST_KEY_DEPTH} deep,`);
    const text = this.#item(key, writeBytes);
    this.#openKeys--;
    return text.startsWith('"') ? (JSON.parse(text) as string) : text;
  }

  #map(length: number, writeBytes: BytesWriter): string {
    const members = new Map<string, string>();
    while (members.size < length) {
      const key = this.#next();
      if (length === Infinity && key.type.name === "break") break;
      const name = this.#name(key, writeBytes);
      if (members.has(name)) this.#fail(`found the key ${quote(name)} twice`);
      this.#path.push(name);
      members.set(name, this.#item(this.#next(), writeBytes));
      this.#path.pop();
    }
    return objectText(members);
  }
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

export async function loadCbor(): Promise<Converter> {
  const cborg = await loadPeer("cborg", "CBOR", () => import("cborg"));
  const options = encodeOptions(cborg);
  return {
    read(bytes, _input, settings) {
      const strictUtf8 = settings.invalidUnicode !== "replace";
      const tokens = new TokenReader(cborg, bytes, strictUtf8);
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
