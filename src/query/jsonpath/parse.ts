// The grammar of RFC 9535.
import { COMPARATOR, COMPARISONS } from "../compare.js";
import { Cursor, NUMBER } from "../cursor.js";
import { arityReason, quote } from "../error.js";
import { parseNumber } from "../model.js";
import { filterQuery } from "./evaluate.js";
import { FUNCTIONS } from "./functions.js";
import type { Query, Segment, Selector, Term, Typed } from "./syntax.js";

const NAME = /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/y;
const WORD = /[a-z][a-z\d_]*/y;
const INTEGER = /0|-?[1-9]\d*/y;
const WILDCARD: Selector = { kind: "children", test: undefined };
const KEYWORDS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null }));
const TYPE_NAMES: Readonly<Record<keyof Typed, string>> = {
  value: "one value: a literal, a query of names and indexes only, or length(), count() or value()",
  logical: "a test: a comparison, a query, match() or search()",
  nodes: "a query",
};

class Parser extends Cursor {
  query(): Query {
    this.expect("$");
    const segments = this.#segments();
    this.expectEnd("`.`, `..` or `[`");
    return segments;
  }

  #segments(): Segment[] {
    const segments: Segment[] = [];
    for (;;) {
      const beforeSpace = this.position;
      const { position, next } = this.skipSpace();
      if (next !== "." && next !== "[") {
        this.position = beforeSpace;
        return segments;
      }
      const descendant = this.take("..");
      const dotted = descendant ? this.next !== "[" : this.take(".");
      const selectors = dotted ? [this.#shorthand()] : this.#bracketed();
      segments.push({ descendant, selectors, expression: this.text, position });
    }
  }

  #shorthand(): Selector {
    return this.take("*") ? WILDCARD : { kind: "name", name: this.#wellFormed(() => this.match(NAME)) };
  }

  #wellFormed(read: () => string | undefined): string {
    const start = this.position;
    const text = read() ?? this.fail("a name or `*`");
    return text.isWellFormed() ? text : this.refuse("SYNTAX", "found half of a surrogate pair", start);
  }

  #string(): string | undefined {
    return this.next === "'" || this.next === '"' ? this.#wellFormed(() => this.quoted()) : undefined;
  }

  #bracketed(): Selector[] {
    this.expect("[");
    const selectors = this.separated(",", () => this.#selector());
    this.expect("]", "`,` or `]`");
    return selectors;
  }

  #selector(): Selector {
    if (this.take("*")) return WILDCARD;
    if (this.take("?")) return { kind: "children", test: this.#test() };
    const name = this.#string();
    if (name !== undefined) return { kind: "name", name };
    const start = this.#integer();
    if (!this.take(":")) {
      return { kind: "index", index: start ?? this.fail("a quoted name, an index, a slice, `*` or `?`") };
    }
    const end = this.#integer();
    const step = this.take(":") ? this.#integer() : undefined;
    return { kind: "slice", slice: { start, end, step: step ?? 1 } };
  }

  #integer(): number | undefined {
    const start = this.skipSpace().position;
    const digits = this.match(INTEGER);
    if (digits === undefined) return undefined;
    this.skipSpace();
    const integer = Number(digits);
    return Number.isSafeInteger(integer) ? integer : this.refuse("SYNTAX", "the index is too large", start);
  }

  #test(): Term<boolean> {
    const choices = this.nested(() => this.separated("||", () => this.separated("&&", () => this.#basic())));
    if (choices.length === 1 && choices[0].length === 1) return choices[0][0];
    return (current, scope) => choices.some((tests) => tests.every((test) => test(current, scope)));
  }

  #basic(): Term<boolean> {
    const negated = this.take("!");
    const start = this.skipSpace().position;
    let test: Term<boolean>;
    if (this.take("(")) {
      test = this.#test();
      this.expect(")", "an operator or `)`");
    } else {
      const left = this.#operand();
      const operator = negated ? undefined : this.skipSpace().match(COMPARATOR);
      if (operator !== undefined) return this.#comparison(this.#as("value", left, start), operator);
      test = this.#as("logical", left, start);
    }
    return negated ? (current, scope) => !test(current, scope) : test;
  }

  #comparison(left: Term<unknown>, operator: string): Term<boolean> {
    const start = this.skipSpace().position;
    const right = this.#as("value", this.#operand(), start);
    const compare = COMPARISONS[operator];
    return (current, scope) => compare(left(current, scope), right(current, scope));
  }

  #as<Type extends keyof Typed>(type: Type, operand: Typed, position: number): NonNullable<Typed[Type]> {
    return operand[type] ?? this.refuse("INVALID_TYPE", `expected ${TYPE_NAMES[type]}`, position);
  }

  #operand(): Typed {
    const start = this.position;
    if (this.take("$")) return filterQuery(this.#segments(), true);
    if (this.take("@")) return filterQuery(this.#segments(), false);
    const number = this.match(NUMBER);
    let literal: unknown = number === undefined ? this.#string() : parseNumber(number);
    if (literal === undefined) {
      const word = this.match(WORD) ?? "";
      if (word !== "" && this.take("(")) return this.nested(() => this.#call(word, start));
      literal = KEYWORDS.get(word);
    }
    if (literal !== undefined) return { value: () => literal };
    this.position = start;
    return this.fail("`@`, `$`, a literal or a function call");
  }

  #call(name: string, position: number): Typed {
    const called =
      FUNCTIONS.get(name) ?? this.refuse("UNKNOWN_FUNCTION", `there is no function ${quote(name)}`, position);
    const operands = this.skipSpace().sees(")")
      ? []
      : this.separated(",", () => ({ start: this.position, operand: this.#operand() }));
    this.expect(")", "`,` or `)`");
    const { parameters } = called;
    if (operands.length !== parameters.length) {
      this.refuse("INVALID_ARITY", arityReason(name, parameters.length, operands.length), position);
    }
    const terms = operands.map(({ start, operand }, index) => this.#as(parameters[index], operand, start));
    return called.build(terms, { expression: this.text, position });
  }
}

export function parseQuery(expression: string): Query {
  return new Parser(expression).query();
}
