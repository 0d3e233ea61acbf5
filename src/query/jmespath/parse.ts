// A precedence-climbing parser for the grammar at https://jmespath.org/specification.html.
import { decode, DecodeError } from "../../decode/index.js";
import { resolveOptions } from "../../options/resolve.js";
import { COMPARATOR } from "../shared/compare.js";
import { Cursor } from "../shared/cursor.js";
import { numberOf } from "../../values/kinds.js";
import { needsOf, type Needs } from "../shared/needs.js";
import { NOTHING, union, type Reach } from "../shared/reach.js";
import { copyTree } from "../shared/results.js";
import { call, type Argument } from "./call.js";
import * as nodes from "./nodes.js";
import type { Evaluate } from "./scope.js";

// How tightly each operator binds. A projection takes in all that follows from SELECTION up.
const PIPE = 1;
const OR = 2;
const AND = 3;
const COMPARISON = 4;
const FLATTEN = 5;
const SELECTION = 6;
const EVERYTHING = 0;

const IDENTIFIER = /[A-Za-z_]\w*/y;
const INTEGER = /-?\d+/y;
const LONE_STAR = /\*[ \t\n\r]*\]/y;
const BEFORE_MULTISELECT = /(?=\.[ \t\n\r]*[[{])/y;

interface Compiled {
  readonly evaluate: Evaluate;
  readonly needs: Needs;
}

class Parser extends Cursor {
  #readsScalars = false;

  whole(): Compiled {
    const evaluate = this.#expression(EVERYTHING);
    this.expectEnd("an operator or the end");
    return { evaluate, needs: needsOf(nodes.reachOf(evaluate), this.#readsScalars) };
  }

  /** Reads an operand, and the operators after it that bind tighter than `power`. */
  #expression(power: number): Evaluate {
    return this.nested(() => nodes.chain(this.#operand(), this.#links(power)));
  }

  #links(power: number): nodes.Link[] {
    const links: nodes.Link[] = [];
    for (let link; (link = this.#link(power));) links.push(link);
    return links;
  }

  #link(power: number): nodes.Link | undefined {
    this.skipSpace();
    if (this.take(".")) return this.#afterDot();
    if (this.sees("[")) return power < FLATTEN || !this.sees("[]") ? this.#bracket(false) : undefined;
    if (this.sees("||")) return power < OR && this.take("||") ? nodes.or(this.#expression(OR)) : undefined;
    if (power < AND && this.take("&&")) return nodes.and(this.#expression(AND));
    if (power < PIPE && this.take("|")) return this.#expression(PIPE);
    const operator = power < COMPARISON ? this.match(COMPARATOR) : undefined;
    if (operator === undefined) return undefined;
    this.#readsScalars = true;
    return nodes.comparison(operator, this.#expression(COMPARISON));
  }

  #operand(): Evaluate {
    this.skipSpace();
    if (this.take("@")) return nodes.identity;
    if (this.take("!")) return nodes.not(this.#expression(COMPARISON));
    if (this.sees("[")) return this.#bracket(true);
    if (this.sees("'")) return nodes.literal(this.#delimited());
    if (this.sees("`")) return nodes.literal(this.#json());
    if (!this.take("(")) return this.#selection("an expression");
    const inner = this.#expression(EVERYTHING);
    this.expect(")", "an operator or `)`");
    return inner;
  }

  #afterDot(): Evaluate {
    return this.skipSpace().take("[") ? this.#list() : this.#selection("a name, `*`, `[` or `{`");
  }

  /** What may both start an expression and follow a dot. */
  #selection(wanted: string): Evaluate {
    if (this.take("*")) return this.#projection(nodes.values);
    if (this.take("{")) return this.#hash();
    const { position, next } = this;
    const name = this.#name(wanted);
    if (next === '"' || !this.skipSpace().take("(")) return nodes.field(name);
    const given = this.skipSpace().sees(")") ? [] : this.separated(",", () => this.#argument());
    this.expect(")", "`,` or `)`");
    this.#readsScalars = true;
    // A reference is applied to parts of another argument, which is needed whole.
    const reach = (): Reach =>
      union(given.map(({ isReference, evaluate }) => (isReference ? NOTHING : nodes.reachOf(evaluate))));
    return nodes.reaching(reach, call(name, given, { expression: this.text, position }));
  }

  #name(wanted: string): string {
    return this.sees('"') ? this.quoted() : (this.match(IDENTIFIER) ?? this.fail(wanted));
  }

  #argument(): Argument {
    return { position: this.position, isReference: this.take("&"), evaluate: this.#expression(EVERYTHING) };
  }

  #projection(spread: nodes.Spread, test?: Evaluate): Evaluate {
    const each = this.nested(() => this.#projected());
    return nodes.projection(spread, each, test);
  }

  #projected(): Evaluate {
    const isMultiselect = this.skipSpace().match(BEFORE_MULTISELECT) !== undefined;
    const first = (this.#link(SELECTION) as Evaluate | undefined) ?? nodes.identity;
    // The reference implementations apply the bracket in `a[*].{b: c}[0]` to the whole list.
    return isMultiselect && this.skipSpace().sees("[") ? first : nodes.chain(first, this.#links(SELECTION));
  }

  #bracket(mayBeList: boolean): Evaluate {
    const { position } = this;
    if (this.take("[]")) return this.#projection(nodes.flattened({ expression: this.text, position }));
    if (this.take("[?")) {
      const test = this.#expression(EVERYTHING);
      this.expect("]", "an operator or `]`");
      return this.#projection(nodes.elements, test);
    }
    this.expect("[");
    if (this.skipSpace().match(LONE_STAR)) return this.#projection(nodes.elements);
    const start = this.#integer();
    if (this.take(":")) return this.#slice(start);
    if (start === undefined) return mayBeList ? this.#list() : this.fail("an index, a slice, `*` or `?`");
    this.expect("]", "`:` or `]`");
    return nodes.element(start);
  }

  #integer(): number | undefined {
    const digits = this.skipSpace().match(INTEGER);
    this.skipSpace();
    return digits === undefined ? undefined : Number(digits);
  }

  #slice(start: number | undefined): Evaluate {
    const end = this.#integer();
    const stepAt = this.position + 1;
    const step = (this.take(":") ? this.#integer() : undefined) ?? 1;
    this.expect("]");
    if (step === 0) this.refuse("INVALID_VALUE", "the step of a slice cannot be 0", stepAt);
    return this.#projection(nodes.sliced({ start, end, step }));
  }

  #list(): Evaluate {
    const items = this.separated(",", () => this.#expression(EVERYTHING));
    this.expect("]", "`,` or `]`");
    return nodes.list(items);
  }

  #hash(): Evaluate {
    const members = this.separated(",", () => {
      const name = this.#name("a name");
      this.skipSpace().expect(":");
      return [name, this.#expression(EVERYTHING)] as const;
    });
    this.expect("}", "`,` or `}`");
    return nodes.hash(members);
  }

  /** Reads text in which only the delimiter is escaped. Any other backslash stays, with what follows it. */
  #delimited(): string {
    const mark = this.text.charAt(this.position++);
    let value = "";
    while (!this.take(mark)) {
      if (this.take("\\") && !this.sees(mark)) value += "\\";
      if (this.next === "") this.fail(`a closing ${mark}`);
      value += this.text[this.position++];
    }
    return value;
  }

  #json(): unknown {
    const { position } = this;
    const text = this.#delimited();
    try {
      const value = decode(text, resolveOptions({ allowBignum: true }));
      return copyTree(value, Object.keys, (leaf) => numberOf(leaf) ?? leaf);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      if (error.code === "MAX_DEPTH") this.refuse("MAX_DEPTH", "the literal nests too deep", position);
      return this.refuse(
        "SYNTAX",
        "expected JSON between backticks (a string needs its own quotes)",
        position,
      );
    }
  }
}

export function parseExpression(expression: string): Compiled {
  return new Parser(expression).whole();
}
