// Compiles I-Regexp (RFC 9485) to an automaton. The engine's own RegExp backtracks, so a pattern
// such as `(a*)*b`, which may come from the document itself, would take exponential time.
import { Cursor } from "../shared/cursor.js";
import { QueryError } from "../shared/error.js";
import { MAX_PATTERN_STATES } from "../shared/limits.js";

export type CharacterTest = (codePoint: number) => boolean;

/** Jumps are relative, so that a piece of program can be repeated as it is. Past the last state is a match. */
export type State =
  | { readonly kind: "character"; readonly test: CharacterTest }
  | { readonly kind: "jump"; readonly offsets: readonly number[] }
  | { readonly kind: "start" | "end" };

const ORDINARY = /[^()*+.?[\\\]{|}\p{Cs}]/uy;
const ORDINARY_IN_CLASS = /[^-[\\\]\p{Cs}]/uy;
const ESCAPED = /\\[-()*+.?[\\\]^{|}nrt]/y;
const CATEGORY = /\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const DIGITS = /\d+/y;
const CONTROLS: Readonly<Record<string, number>> = { "\\n": 0x0a, "\\r": 0x0d, "\\t": 0x09 };

const jump = (...offsets: number[]): State => ({ kind: "jump", offsets });

class PatternParser extends Cursor {
  alternatives(): State[] {
    const branches = [this.#branch()];
    let size = branches[0].length;
    while (this.take("|")) {
      branches.push(this.#branch());
      this.#checkSize((size += branches.at(-1)!.length + 2));
    }
    const program: State[] = [];
    for (const branch of branches.slice(0, -1)) {
      program.push(jump(1, branch.length + 2));
      for (const state of branch) program.push(state);
      program.push(jump(size - program.length));
    }
    return program.concat(branches.at(-1)!);
  }

  #checkSize(states: number): void {
    if (states > MAX_PATTERN_STATES) this.refuse("MAX_SIZE", "too many states", this.position);
  }

  #branch(): State[] {
    const program: State[] = [];
    while (this.next !== "" && this.next !== "|" && this.next !== ")") {
      for (const state of this.#repeated(this.#atom())) program.push(state);
      this.#checkSize(program.length);
    }
    return program;
  }

  #bounds(): [least: number, most: number] {
    if (this.take("*")) return [0, Infinity];
    if (this.take("+")) return [1, Infinity];
    if (this.take("?")) return [0, 1];
    if (!this.take("{")) return [1, 1];
    const least = Number(this.match(DIGITS) ?? this.fail("a count"));
    const most = this.take(",") ? Number(this.match(DIGITS) ?? Infinity) : least;
    if (most < least) this.fail("counts in order");
    this.expect("}");
    return [least, most];
  }

  #repeated(atom: State[]): State[] {
    const [least, most] = this.#bounds();
    const size = atom.length;
    if (size === 0) return atom;
    const copies = most === Infinity ? Math.max(least, 1) : most;
    this.#checkSize(copies * size);
    const end = copies * size + (copies - least) + (most === Infinity ? 1 : 0);
    const program: State[] = [];
    for (let copy = 0; copy < copies; copy++) {
      if (copy >= least) program.push(jump(1, end - program.length));
      for (const state of atom) program.push(state);
    }
    if (most === Infinity) program.push(jump(-size, 1));
    return program;
  }

  #atom(): State[] {
    if (this.take("(")) {
      const group = this.nested(() => this.alternatives());
      this.expect(")");
      return group;
    }
    // Anchors, as in the RFC's own mapping to other dialects and in the compliance suite.
    if (this.take("^")) return [{ kind: "start" }];
    if (this.take("$")) return [{ kind: "end" }];
    return [{ kind: "character", test: this.#characterTest() }];
  }

  #characterTest(): CharacterTest {
    if (this.take(".")) return (found) => found !== 0x0a && found !== 0x0d;
    if (this.take("[")) return this.#characterClass();
    const category = this.#category();
    if (category) return category;
    const wanted = this.#character(ORDINARY);
    return (found) => found === wanted;
  }

  #character(ordinary: RegExp): number {
    const escaped = this.match(ESCAPED);
    if (escaped) return CONTROLS[escaped] ?? escaped.charCodeAt(1);
    return (this.match(ordinary) ?? this.fail("a character")).codePointAt(0)!;
  }

  #category(): CharacterTest | undefined {
    const source = this.match(CATEGORY);
    if (source === undefined) return undefined;
    const category = new RegExp(source, "u");
    return (found) => category.test(String.fromCodePoint(found));
  }

  #range(first: boolean): CharacterTest {
    if ((first || this.sees("-]")) && this.take("-")) return (found) => found === 0x2d;
    const low = this.#character(ORDINARY_IN_CLASS);
    const high = !this.sees("-]") && this.take("-") ? this.#character(ORDINARY_IN_CLASS) : low;
    if (high < low) this.fail("a range in order");
    return (found) => found >= low && found <= high;
  }

  #characterClass(): CharacterTest {
    const negated = this.take("^");
    const tests: CharacterTest[] = [];
    do this.#checkSize(tests.push(this.#category() ?? this.#range(tests.length === 0)));
    while (!this.take("]"));
    return (found) => tests.some((test) => test(found)) !== negated;
  }
}

/** The automaton of a pattern, or what is wrong with it: returned, so that it too can be cached. */
export function compilePattern(source: string): readonly State[] | QueryError {
  try {
    const parser = new PatternParser(source);
    const program = parser.alternatives();
    parser.expectEnd("the end");
    return program;
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  }
}
