// Function calls: the number of arguments is checked on compiling, their types on running.
import { isArray, isRecord } from "../../values/kinds.js";
import type { ExpressionPlace } from "../shared/descend.js";
import { arityReason, QueryError, inBackticks } from "../shared/error.js";
import { FUNCTIONS, type Builtin } from "./functions.js";
import {
  ANY,
  describeValue,
  EXPRESSION,
  OBJECT,
  BuiltinError,
  SIZED,
  UNREAD_ARRAY,
  type Parameter,
} from "./parameters.js";
import type { Evaluate, Scope } from "./scope.js";

export interface Argument {
  readonly position: number;
  /** Written with `&`: the function gets the expression itself. */
  readonly isReference: boolean;
  readonly evaluate: Evaluate;
}

function checked(name: string, argument: Argument, parameter: Parameter, expression: string): Evaluate {
  const { position, isReference, evaluate } = argument;
  const refuse = (found: string): never => {
    const reason = `expected ${parameter.description} for ${name}(), found ${found}`;
    throw new QueryError("INVALID_TYPE", reason, expression, position);
  };
  if (isReference !== (parameter === EXPRESSION)) refuse(isReference ? EXPRESSION.description : "a value");
  if (isReference) return () => evaluate;
  const holdsElements = parameter !== SIZED && parameter !== UNREAD_ARRAY;
  return (current, scope) => {
    const value = evaluate(current, scope);
    if (parameter === ANY) return value;
    const { reader } = scope;
    const seen = reader.see(value);
    const operand = isArray(seen) && holdsElements ? reader.elements(seen) : seen;
    if (parameter.accepts(operand, reader)) return operand;
    // An instance whose `toJSON` gives no object still has members of its own.
    return parameter === OBJECT && isRecord(value) ? value : refuse(describeValue(operand, reader));
  };
}

function lookUp(name: string, count: number, { expression, position }: ExpressionPlace): Builtin {
  const builtin = FUNCTIONS.get(name);
  if (builtin === undefined) {
    throw new QueryError(
      "UNKNOWN_FUNCTION",
      `there is no function ${inBackticks(name)}`,
      expression,
      position,
    );
  }
  const { parameters, variadic } = builtin;
  if (count === parameters.length || (variadic && count > parameters.length)) return builtin;
  const reason = arityReason(name, parameters.length, count, variadic);
  throw new QueryError("INVALID_ARITY", reason, expression, position);
}

/** Nearly all calls have one or two arguments, and a literal is made much sooner than the result of `map`. */
function evaluateAll(operands: readonly Evaluate[], current: unknown, scope: Scope): unknown[] {
  if (operands.length === 1) return [operands[0](current, scope)];
  if (operands.length === 2) return [operands[0](current, scope), operands[1](current, scope)];
  return operands.map((operand) => operand(current, scope));
}

export function call(name: string, given: readonly Argument[], place: ExpressionPlace): Evaluate {
  const { parameters, run } = lookUp(name, given.length, place);
  const operands = given.map((argument, index) =>
    checked(name, argument, parameters[index] ?? parameters[0], place.expression),
  );
  return (current, scope) => {
    const values = evaluateAll(operands, current, scope);
    try {
      return run(values as never, scope);
    } catch (error) {
      if (!(error instanceof BuiltinError)) throw error;
      throw new QueryError(error.code, `${name}() ${error.message}`, place.expression, place.position);
    }
  };
}
