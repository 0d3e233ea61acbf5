// Has json-p3 compile a query, then adjusts the result to our numbers and to the letter of RFC 9535.
import {
  FunctionExpressionType,
  JSONPathEnvironment,
  JSONPathError,
  JSONPathNodeList,
  JSONPathTypeError,
  jsonpath,
  Nothing,
  type JSONPathQuery,
} from "json-p3";
import { parseNumber } from "../../values/kinds.js";
import { COMPARISONS } from "../shared/compare.js";
import { Cursor, NUMBER } from "../shared/cursor.js";
import { QueryError, inBackticks } from "../shared/error.js";
import { evaluateInFilter, scopeOf } from "./evaluate.js";
import { FUNCTIONS } from "./functions.js";
import { maskLiterals } from "./mask.js";

type Expression = jsonpath.expressions.FilterExpression;

const { expressions, selectors } = jsonpath;

/** How many operators may lie inside one another. json-p3 recurses once for each link of a chain. */
const MAX_OPERATORS = 1000;

function operandOf(result: unknown): unknown {
  if (result instanceof JSONPathNodeList) return result.nodes[0]?.value;
  return result === Nothing ? undefined : result;
}

class Adjuster {
  constructor(
    readonly expression: string,
    readonly strings: ReadonlyMap<number, string>,
    readonly environment: JSONPathEnvironment,
  ) {}

  query(query: JSONPathQuery, depth: number): void {
    for (const segment of query.segments) {
      for (const selector of segment.selectors) {
        const name = this.strings.get(selector.token.index);
        if (selector instanceof selectors.FilterSelector) this.#test(selector.expression.expression, depth);
        else if (name !== undefined) Object.assign(selector, { name });
      }
    }
  }

  #refuse(code: QueryError["code"], reason: string, { token }: Expression): never {
    throw new QueryError(code, reason, this.expression, token.index);
  }

  #test(term: Expression, depth: number): void {
    const isValue =
      term instanceof expressions.FunctionExtension
        ? this.environment.functionRegister.get(term.name)!.returnType === FunctionExpressionType.ValueType
        : term instanceof expressions.FilterExpressionLiteral;
    if (isValue) this.#refuse("INVALID_TYPE", "expected a test, found a value that is not compared", term);
    this.#term(term, depth + 1);
  }

  #term(term: Expression, depth: number): void {
    if (depth > MAX_OPERATORS)
      this.#refuse("MAX_DEPTH", `more than ${MAX_OPERATORS} operators in a row`, term);
    const position = term.token.index;
    if (term instanceof expressions.StringLiteral) {
      Object.assign(term, { value: this.strings.get(position) });
    } else if (term instanceof expressions.NumberLiteral) {
      Object.assign(term, { value: parseNumber(new Cursor(this.expression.slice(position)).match(NUMBER)!) });
    } else if (term instanceof expressions.PrefixExpression) {
      this.#test(term.right, depth);
    } else if (term instanceof expressions.FunctionExtension) {
      for (const argument of term.args) this.#term(argument, depth + 1);
      if (Object.hasOwn(FUNCTIONS, term.name)) this.#call(term);
    } else if (term instanceof expressions.FilterQuery) {
      this.#subquery(term, depth);
    } else if (term instanceof expressions.InfixExpression) {
      if (term.logical) for (const side of [term.left, term.right]) this.#test(side, depth);
      else this.#comparison(term, depth);
    }
  }

  #call(term: jsonpath.expressions.FunctionExtension): void {
    const extension = FUNCTIONS[term.name];
    term.evaluate = (context) => {
      const { reader } = scopeOf(context.rootValue);
      const operands = term.args.map((argument) => reader.see(operandOf(argument.evaluate(context))));
      return extension(operands, reader) ?? Nothing;
    };
  }

  /** json-p3 compares no `bigint`, and orders strings by UTF-16 unit. */
  #comparison(term: jsonpath.expressions.InfixExpression, depth: number): void {
    const { left, operator, right } = term;
    for (const side of [left, right]) {
      if (side instanceof expressions.InfixExpression || side instanceof expressions.PrefixExpression) {
        this.#refuse("SYNTAX", "the result of a test cannot be compared", side);
      }
      this.#term(side, depth + 1);
    }
    const compare = COMPARISONS[operator];
    term.evaluate = (context) =>
      compare(
        operandOf(left.evaluate(context)),
        operandOf(right.evaluate(context)),
        scopeOf(context.rootValue).reader,
      );
  }

  /** In a filter within a filter, json-p3 takes `$` for the outer `@`. */
  #subquery(term: jsonpath.expressions.FilterQuery, depth: number): void {
    const { path } = term;
    const isRelative = term instanceof expressions.RelativeQuery;
    this.query(path, depth);
    term.evaluate = ({ currentValue, rootValue }) => {
      const scope = scopeOf(rootValue);
      if (isRelative) return evaluateInFilter(path, currentValue, scope);
      const matches = scope.rootMatches.get(path) ?? evaluateInFilter(path, scope.root, scope);
      scope.rootMatches.set(path, matches);
      return matches;
    };
  }
}

function toQueryError(error: unknown, expression: string): unknown {
  if (error instanceof Error && /call stack size|too much recursion/i.test(error.message)) {
    return new QueryError("MAX_DEPTH", `more than ${MAX_OPERATORS} operators in a row`, expression);
  }
  if (!(error instanceof JSONPathError)) return error;
  const position = error.token.index < 0 ? expression.length : error.token.index;
  // The message ends in an excerpt of the masked query.
  const reason = error.message.replace(/ \('.{0,9}':-?\d+\)$/s, "");
  if (error.name === "UndefinedFilterFunctionError") {
    return new QueryError("UNKNOWN_FUNCTION", reason, expression, position);
  }
  if (error instanceof JSONPathTypeError) {
    return new QueryError(
      / takes \d/.test(reason) ? "INVALID_ARITY" : "INVALID_TYPE",
      reason,
      expression,
      position,
    );
  }
  // Some messages speak of the lexer's insides, or quote a character that is unsafe to print.
  if (!/TOKEN_|backup|\p{C}|''/u.test(reason)) return new QueryError("SYNTAX", reason, expression, position);
  const found = expression.codePointAt(position);
  const what = found === undefined ? "end" : inBackticks(String.fromCodePoint(found));
  return new QueryError("SYNTAX", `unexpected ${what}`, expression, position);
}

const environment = new JSONPathEnvironment();

export function compileQuery(expression: string): JSONPathQuery {
  const { text, strings } = maskLiterals(expression);
  try {
    const query = environment.compile(text);
    new Adjuster(expression, strings, environment).query(query, 0);
    return query;
  } catch (error) {
    throw toQueryError(error, expression);
  }
}
