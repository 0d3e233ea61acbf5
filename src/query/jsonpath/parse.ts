// A recursive-descent parser for the grammar of RFC 9535, appendix A. It checks the types in filters as it goes.
import { parseNumber } from "../../values/kinds.js";
import { COMPARATOR, COMPARISONS } from "../shared/compare.js";
import { Cursor, NUMBER } from "../shared/cursor.js";
import { arityReason, inBackticks, unexpected } from "../shared/error.js";
import { needsOf, type Needs } from "../shared/needs.js";
import { union, type Reach } from "../shared/reach.js";
import { adviceAt } from "./dialects.js";
import { subquery } from "./evaluate.js";
import { FUNCTIONS } from "./functions.js";
import { reachOf } from "./reach.js";
import type { Evaluate, Segment, Selector, Term } from "./syntax.js";

interface Query {
  readonly segments: readonly Segment[];
  readonly needs: Needs;
}

type TermType = "value" | "test" | "nodes";

const NAME = /[A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}][\w\x80-\ud7ff\ue000-\u{10ffff}]*/uy;
const INTEGER = /0|-?[1-9]\d*/y;
const FUNCTION_NAME = /[a-z][a-z\d_]*(?=\()/y;
const KEYWORD = /true|false|null/y;
const KEYWORDS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null };
const WILDCARD: Selector = { kind: "wildcard" };

const MISMATCHES: Readonly<Record<TermType, string>> = {
  value:
    "expected one value: a literal, a query of single names and indexes, or a function that gives a value",
  test: "expected a test, found a value that is not compared",
  nodes: "expected a query",
};

class Parser extends Cursor {
  /** What the `$` queries in filters reach. */
  readonly #fromRoot: Reach[] = [];
  /** What the `@` queries of the innermost open filter reach. */
  #fromCurrent: Reach[] = [];
  #readsScalars = false;

  whole(): Query {
    this.expect("$");
    const segments = this.#segments();
    if (this.next !== "") {
      const end = this.position;
      if (this.skipSpace().next === "") this.refuse("SYNTAX", "the query ends in white space", end);
      this.fail("`.`, `[` or the end");
    }
    return { segments, needs: needsOf(union([reachOf(segments), ...this.#fromRoot]), this.#readsScalars) };
  }

  override fail(wanted: string): never {
    throw unexpected(wanted, this.text, this.position, adviceAt(this.text, this.position));
  }

  #segments(): Segment[] {
    const segments: Segment[] = [];
    for (;;) {
      const end = this.position;
      const { position, next } = this.skipSpace();
      if (next !== "." && next !== "[") {
        this.position = end;
        return segments;
      }
      const isDescendant = this.take("..");
      const isShort = isDescendant ? !this.sees("[") : this.take(".");
      segments.push({ selectors: isShort ? [this.#shorthand()] : this.#bracket(), isDescendant, position });
    }
  }

  #shorthand(): Selector {
    return this.take("*") ? WILDCARD : { kind: "name", name: this.match(NAME) ?? this.fail("a name or `*`") };
  }

  #bracket(): Selector[] {
    this.expect("[");
    const selectors = this.separated(",", () => this.#selector());
    this.expect("]", "`,` or `]`");
    return selectors;
  }

  #selector(): Selector {
    if (this.sees("'") || this.sees('"')) return { kind: "name", name: this.#string() };
    if (this.take("*")) return WILDCARD;
    if (this.take("?")) return this.#filter();
    const start = this.#integer();
    if (!this.take(":")) {
      return { kind: "index", index: start ?? this.fail("a name in quotes, an index, a slice, `*` or `?`") };
    }
    const end = this.#integer();
    const step = (this.take(":") ? this.#integer() : undefined) ?? 1;
    return { kind: "slice", slice: { start, end, step } };
  }

  #string(): string {
    const { position } = this;
    const value = this.quoted();
    return value.isWellFormed() ? value : this.refuse("SYNTAX", "found half of a surrogate pair", position);
  }

  #integer(): number | undefined {
    const { position } = this.skipSpace();
    const digits = this.match(INTEGER);
    if (digits === undefined) return undefined;
    const integer = Number(digits);
    if (!Number.isSafeInteger(integer)) this.refuse("SYNTAX", "the index is beyond ±(2^53 - 1)", position);
    this.skipSpace();
    return integer;
  }

  #filter(): Selector {
    const outer = this.#fromCurrent;
    this.#fromCurrent = [];
    const test = this.#as("test", this.#expression());
    const reach = union(this.#fromCurrent);
    this.#fromCurrent = outer;
    return { kind: "filter", test, reach };
  }

  #as<Type extends TermType>(type: Type, term: Term): NonNullable<Term[Type]> {
    // That a literal is no test is a rule of the grammar; the rest are rules of type.
    const isLiteral = !term.nodes && !term.test && !term.isCall;
    const code = type === "test" && isLiteral ? "SYNTAX" : "INVALID_TYPE";
    return term[type] ?? this.refuse(code, MISMATCHES[type], term.position);
  }

  #expression(): Term {
    return this.nested(() => this.#joined("||", () => this.#joined("&&", () => this.#comparison())));
  }

  /** The terms run in a loop, so a chain of any length needs no stack. */
  #joined(operator: "||" | "&&", read: () => Term): Term {
    const terms = this.separated(operator, read);
    if (terms.length === 1) return terms[0];
    const tests = terms.map((term) => this.#as("test", term));
    const decisive = operator === "||";
    const test: Evaluate<boolean> = (current, scope) => {
      for (const each of tests) if (each(current, scope) === decisive) return decisive;
      return !decisive;
    };
    return { position: terms[0].position, test };
  }

  #comparison(): Term {
    const first = this.#negation();
    const operator = this.skipSpace().match(COMPARATOR);
    if (operator === undefined) return first;
    const left = this.#comparable(first);
    const right = this.#comparable(this.#negation());
    const compare = COMPARISONS[operator];
    this.#readsScalars = true;
    return {
      position: first.position,
      test: (current, scope) => compare(left(current, scope), right(current, scope), scope.reader),
    };
  }

  #comparable(term: Term): Evaluate<unknown> {
    if (term.value || term.nodes || term.isCall) return this.#as("value", term);
    return this.refuse("SYNTAX", "the result of a test cannot be compared", term.position);
  }

  #negation(): Term {
    const { position } = this.skipSpace();
    if (!this.take("!")) return this.#operand();
    const test = this.#as("test", this.#operand());
    return { position, test: (current, scope) => !test(current, scope) };
  }

  #operand(): Term {
    const { position, next } = this.skipSpace();
    if (this.take("(")) {
      // The RFC has only tests in parentheses. A value in them, as in `(@.a) == 1`, is clear enough to allow.
      const inner = this.#expression();
      this.expect(")", "an operator or `)`");
      return inner;
    }
    if (this.take("@") || this.take("$")) {
      const segments = this.#segments();
      (next === "@" ? this.#fromCurrent : this.#fromRoot).push(reachOf(segments));
      return subquery(segments, next === "@", position);
    }
    const name = this.match(FUNCTION_NAME);
    if (name !== undefined) return this.#call(name, position);
    const literal = this.#literal();
    return { position, value: () => literal };
  }

  #literal(): unknown {
    if (this.sees("'") || this.sees('"')) return this.#string();
    const number = this.match(NUMBER);
    if (number !== undefined) return parseNumber(number);
    return KEYWORDS[this.match(KEYWORD) ?? this.fail("`@`, `$`, a literal or a function")];
  }

  #call(name: string, position: number): Term {
    if (!Object.hasOwn(FUNCTIONS, name)) {
      this.refuse("UNKNOWN_FUNCTION", `there is no function ${inBackticks(name)}`, position);
    }
    const { parameters, result, call } = FUNCTIONS[name];
    this.expect("(");
    const given = this.skipSpace().sees(")") ? [] : this.separated(",", () => this.#expression());
    this.expect(")", "`,` or `)`");
    if (given.length !== parameters.length) {
      this.refuse("INVALID_ARITY", arityReason(name, parameters.length, given.length), position);
    }
    const operands = given.map((term, index) => this.#as(parameters[index], term));
    this.#readsScalars = true;
    const run: Evaluate<unknown> = (current, scope) =>
      call(
        operands.map((operand) => operand(current, scope)),
        scope.reader,
      );
    return { position, isCall: true, [result]: run };
  }
}

export function compileQuery(expression: string): Query {
  return new Parser(expression).whole();
}
