// YAML 1.2, through the package `yaml`. Its syntax tree has the spelling of numbers and the place of each value.
import type * as Yaml from "yaml";
import type { Settings } from "../../options/settings.js";
import { quote } from "../../values/describe.js";
import { decodeText } from "./encodings.js";
import { atPath, doubleText, type Converter, loadPeer, objectText } from "./format.js";
import { otherMeaning, STANDARD, WRITING } from "./yaml-scalars.js";

/** A node as JSON text. A mapping, or a sequence of them, also has what `<<` would merge. */
interface Converted {
  readonly text: string;
  readonly mappings?: Map<string, string>[] | undefined;
}

/** Takes messages about a place in the input. */
interface Reporter {
  fail(offset: number, reason: string): never;
  /** For what depends on the version of YAML. Absent if the document states its version. */
  warn?(offset: number, reason: string): void;
}

const JSON_TAGS = [
  "!",
  ...["str", "int", "float", "bool", "null", "map", "seq"].map((name) => STANDARD + name),
];
const DECIMAL = /^(?:\+|(-))?0*(\d*?\d)?(?:\.(\d*))?(e[-+]?\d+)?$/i;
/** Aliases of aliases grow exponentially. This many characters may come from them. */
const MOST_ALIASED = 64 * 2 ** 20;
/** The package takes `!!float` only before a point or an exponent. */
const WHOLE_FLOAT: Yaml.ScalarTag = {
  tag: `${STANDARD}float`,
  default: true,
  test: /^[-+]?\d+$/,
  resolve: (text) => Number(text),
};

/** A float in JSON's spelling, with all its digits: `+.50` is `0.50`. */
function decimalText(source: string): string | undefined {
  const parts = DECIMAL.exec(source.replaceAll("_", ""));
  if (parts === null) return undefined;
  const [, sign = "", whole = "0", fraction, exponent = ""] = parts;
  return sign + whole + (fraction === undefined && exponent !== "" ? "" : `.${fraction || "0"}`) + exponent;
}

class DocumentReader {
  /** An anchor has no value while its node is being read. */
  readonly #anchors = new Map<string, Converted | undefined>();
  readonly #path: (string | number)[] = [];
  #aliased = 0;
  readonly #yaml: typeof Yaml;
  readonly #settings: Settings;
  readonly #reporter: Reporter;

  constructor(yaml: typeof Yaml, settings: Settings, reporter: Reporter) {
    this.#yaml = yaml;
    this.#settings = settings;
    this.#reporter = reporter;
  }

  read(node: Yaml.ParsedNode | null, isKey = false): Converted {
    if (node === null) return { text: "null" };
    if (this.#yaml.isAlias(node)) return this.#follow(node);
    const { tag, anchor } = node;
    if (tag !== undefined && !JSON_TAGS.includes(tag))
      this.#refuse(node, `a value tagged ${tag.replace(STANDARD, "!!")}`);
    if (anchor !== undefined) this.#anchors.set(anchor, undefined);
    const converted = this.#yaml.isMap(node)
      ? this.#mapping(node)
      : this.#yaml.isSeq(node)
        ? this.#sequence(node)
        : { text: this.#scalar(node) };
    if (!isKey && this.#yaml.isScalar(node)) this.#checkVersions(node, converted.text);
    if (anchor !== undefined && this.#anchors.get(anchor) === undefined) this.#anchors.set(anchor, converted);
    return converted;
  }

  #fail(node: Yaml.ParsedNode, reason: string, advice = ""): never {
    return this.#reporter.fail(node.range[0], `${reason} ${atPath(this.#path)}${advice}`);
  }

  #refuse(node: Yaml.ParsedNode, found: string, advice?: string): never {
    return this.#fail(node, `JSON cannot hold ${found}, found`, advice);
  }

  #follow(alias: Yaml.Alias.Parsed): Converted {
    if (!this.#anchors.has(alias.source)) this.#fail(alias, `found *${alias.source} before any such anchor`);
    const converted = this.#anchors.get(alias.source) ?? this.#refuse(alias, "a value inside itself");
    this.#aliased += converted.text.length;
    if (this.#aliased > MOST_ALIASED) this.#fail(alias, `aliases add more than ${MOST_ALIASED} characters`);
    return converted;
  }

  #scalar(node: Yaml.Scalar.Parsed): string {
    const { value, source } = node;
    if (typeof value === "bigint") return source === "-0" ? source : String(value);
    // In a document marked 1.1, the package takes `.` and `e5` for floats.
    if (typeof value === "number" && !/^[-+]?[._]*(?:e|$)/i.test(source)) {
      return (
        decimalText(source) ??
        doubleText(value, this.#settings, (found, advice) => this.#refuse(node, found, advice))
      );
    }
    // The others are strings, and the dates and `<<` that YAML 1.2 would take for strings.
    return JSON.stringify(
      value === null || typeof value === "boolean" || typeof value === "string" ? value : source,
    );
  }

  #checkVersions(node: Yaml.Scalar.Parsed, text: string): void {
    const other = otherMeaning(node);
    if (other !== undefined)
      this.#reporter.warn?.(
        node.range[0],
        `${node.source} ${atPath(this.#path)} is read as ${text}, but is ${other} in YAML 1.1`,
      );
  }

  #child(step: string | number, node: Yaml.ParsedNode | null): Converted {
    this.#path.push(step);
    const converted = this.read(node);
    this.#path.pop();
    return converted;
  }

  #sequence({ items }: Yaml.YAMLSeq.Parsed): Converted {
    const elements = items.map((item, index) => this.#child(index, item));
    const areMappings = elements.every(({ text, mappings }) => mappings && text.startsWith("{"));
    return {
      text: `[${elements.map(({ text }) => text).join()}]`,
      mappings: areMappings ? elements.flatMap(({ mappings }) => mappings!) : undefined,
    };
  }

  /** A key such as `200` or `true` is named as it is written. */
  #name(key: Yaml.ParsedNode): string {
    const { text } = this.read(key, true);
    if (/^[[{]/.test(text)) this.#refuse(key, "a key that is a mapping or a sequence");
    if (text.startsWith('"')) return JSON.parse(text) as string;
    return this.#yaml.isScalar(key) ? key.source : text;
  }

  #mapping({ items }: Yaml.YAMLMap.Parsed): Converted {
    const members = new Map<string, string>();
    const own = new Set<string>();
    for (const { key, value } of items) {
      const name = this.#name(key);
      const { text, mappings } = this.#child(name, value);
      if (name === "<<" && this.#yaml.isScalar(key) && key.type === "PLAIN" && key.tag === undefined) {
        for (const mapping of mappings ?? this.#fail(key, "expected mappings to merge after <<"))
          for (const member of mapping) if (!members.has(member[0])) members.set(...member);
      } else {
        if (own.has(name)) this.#fail(key, `found the key ${quote(name)} twice`);
        own.add(name);
        members.set(name, text);
      }
    }
    return { text: objectText(members), mappings: [members] };
  }
}

function readDocuments(
  yaml: typeof Yaml,
  text: string,
  settings: Settings,
  note: (message: string) => void,
): string[] {
  const lineCounter = new yaml.LineCounter();
  const placeOf = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `line ${line}, column ${col}`;
  };
  const fail = (offset: number, reason: string): never => {
    throw new Error(`${placeOf(offset)}: ${reason}`);
  };
  const warn = (offset: number, reason: string): void => note(`${placeOf(offset)}: warning: ${reason}`);
  // The package compares keys in quadratic time, and takes 1 and "1" to differ.
  const options = {
    intAsBigInt: true,
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    customTags: [WHOLE_FLOAT],
  };
  // It also takes a lone CR for text, where YAML 1.2 (section 5.4) has a line break.
  return Array.from(
    yaml.parseAllDocuments(text.replace(/\r(?!\n)/g, "\n"), options),
    ({ errors, warnings, contents, directives }) => {
      if (errors.length > 0) fail(errors[0].pos[0], errors[0].message);
      const statesVersion = directives.yaml.explicit === true || directives.yaml.version === "1.1";
      const json = new DocumentReader(yaml, settings, statesVersion ? { fail } : { fail, warn }).read(
        contents,
      ).text;
      const misfit = warnings.find(
        ({ code }) => code === "TAG_RESOLVE_FAILED" || code === "BAD_COLLECTION_TYPE",
      );
      return misfit ? fail(misfit.pos[0], "found a value that does not fit its tag") : json;
    },
  );
}

export async function loadYaml(): Promise<Converter> {
  const yaml = await loadPeer("yaml", "YAML", () => import("yaml"));
  let documents = 0;
  const start = (): string => (documents++ > 0 ? "---\n" : "");
  return {
    read(bytes, input, settings, warn) {
      const text = decodeText(bytes, input.recent.encoding, settings.invalidUnicode === "replace");
      if (text.includes("\0"))
        throw new Error("the input has a zero byte (UTF-16 and UTF-32 need a byte order mark)");
      return readDocuments(yaml, text, settings, warn);
    },
    target(asArray) {
      let count = 0;
      return {
        frame: (value) => [
          (asArray && count++ > 0 ? "" : start()) + yaml.stringify(asArray ? [value] : value, WRITING),
        ],
        finish: () => (asArray && count === 0 ? `${start()}[]\n` : ""),
      };
    },
  };
}
