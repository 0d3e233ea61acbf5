// The grammar of rpath. White space may stand between tokens, but not inside `prefix:name` or `@prefix~name`.
//
// path      = "/" | ["/" | "//"] step { ("/" | "//") step | attribute }
// step      = ("*" | "." | [name ":"] name) { "[" predicate "]" } | attribute
// attribute = "@" [name "~"] name { "[" predicate "]" }
// predicate = all { "|" all }
// all       = test { "&" test }
// test      = "(" predicate ")" | integer [":" integer] | path | (number | path) operator (literal | path)
// literal   = number | quoted | "true" | "false" | "null"
// name      = quoted | (letter | digit | "_" | "$") { letter | digit | "_" | "$" | "-" | "." }
import { COMPARATOR } from "../shared/compare.js";
import { Cursor, NUMBER } from "../shared/cursor.js";
import { parseNumber } from "../../values/kinds.js";
import type { SpacedName } from "./spaces.js";
import type { Operand, Path, Predicate, Step, Target } from "./syntax.js";

const NAME = /[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]*/uy;
const KEYWORD = /true|false|null/y;
const DIGITS = /\d+/y;
// A number, keyword or quoted text is a literal only if no path goes on from it.
const END_OF_OPERAND = /(?=[ \t\n\r]*(?:[\])&|=!<>]|$))/y;
const END_OF_TEST = /(?=[ \t\n\r]*(?:[\])&|]|$))/y;

class Parser extends Cursor {
  whole(): Path {
    const path = this.skipSpace().#path();
    this.skipSpace().expectEnd("`/`, `[` or the end");
    return path;
  }

  #path(): Path {
    const steps: Step[] = [];
    const absolute = this.sees("/");
    if (!absolute) steps.push(this.#step(false));
    // `name@attribute` is short for `name/@attribute`.
    while (this.skipSpace().take("/") || this.sees("@")) {
      const descendant = this.take("/");
      if (steps.length === 0 && !descendant && this.skipSpace().next === "") break;
      steps.push(this.#step(descendant));
    }
    return { kind: "path", absolute, steps };
  }

  #step(descendant: boolean): Step {
    const { position } = this.skipSpace();
    const target = this.#target();
    const predicates: Predicate[] = [];
    while (this.skipSpace().take("[")) {
      predicates.push(this.#predicate());
      this.expect("]", "an operator or `]`");
    }
    return { descendant, target, predicates, expression: this.text, position };
  }

  #target(): Target {
    if (this.sees("..")) this.refuse("SYNTAX", "rpath has no step to the parent", this.position);
    if (this.take("*")) return { kind: "any" };
    if (this.take(".")) return { kind: "self" };
    if (this.take("@")) return { kind: "attribute", name: this.#spacedName("~", "the name of an attribute") };
    return { kind: "name", name: this.#spacedName(":", "a name, `*`, `@` or `.`") };
  }

  #seesQuote(): boolean {
    return this.next === "'" || this.next === '"';
  }

  #name(wanted: string): string {
    return this.#seesQuote() ? this.quoted() : (this.match(NAME) ?? this.fail(wanted));
  }

  #spacedName(separator: string, wanted: string): SpacedName {
    const place = { expression: this.text, position: this.position };
    const first = this.#name(wanted);
    if (!this.take(separator)) return { space: undefined, name: first, ...place };
    return { space: first, name: this.#name("a name"), ...place };
  }

  #predicate(): Predicate {
    const combine = (kind: "all" | "some", parts: Predicate[]): Predicate =>
      parts.length === 1 ? parts[0] : { kind, parts };
    const conjunction = (): Predicate =>
      combine(
        "all",
        this.separated("&", () => this.#test()),
      );
    return this.nested(() => combine("some", this.separated("|", conjunction)));
  }

  #test(): Predicate {
    if (this.take("(")) {
      const inner = this.#predicate();
      this.expect(")", "an operator or `)`");
      return inner;
    }
    const range = this.#range();
    if (range) return range;
    // On the left, quotes and keywords are names: `["a b" == 1]` is about the member `a b`.
    const left = this.#literal(() => this.#number()) ?? this.#path();
    const operator = this.skipSpace().match(COMPARATOR);
    if (operator === undefined) return left.kind === "path" ? left : this.fail("a comparison");
    const right = this.skipSpace().#literal(() => this.#constant()) ?? this.#path();
    return { kind: "comparison", operator, left, right };
  }

  #range(): Predicate | undefined {
    const start = this.position;
    const first = this.match(DIGITS);
    if (first === undefined) return undefined;
    const last = this.skipSpace().take(":")
      ? (this.skipSpace().match(DIGITS) ?? this.fail("a position"))
      : first;
    if (this.match(END_OF_TEST) === undefined) {
      this.position = start;
      return undefined;
    }
    if (Number(first) === 0) this.refuse("INVALID_VALUE", "positions count from 1", start);
    return { kind: "range", first: Number(first), last: Number(last) };
  }

  #literal(read: () => unknown): Operand | undefined {
    const start = this.position;
    const value = read();
    if (value !== undefined && this.match(END_OF_OPERAND) !== undefined) return { kind: "literal", value };
    this.position = start;
    return undefined;
  }

  #number(): unknown {
    const text = this.match(NUMBER);
    return text === undefined ? undefined : parseNumber(text);
  }

  #constant(): unknown {
    if (this.#seesQuote()) return this.quoted();
    const keyword = this.match(KEYWORD);
    if (keyword === undefined) return this.#number();
    return keyword === "null" ? null : keyword === "true";
  }
}

export function parsePath(expression: string): Path {
  return new Parser(expression).whole();
}
