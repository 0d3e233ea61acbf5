// The sorts of option. Every entry declares its options with these, and check.ts checks them.

/** How an option is checked and described. `Value` is what it takes, `Initial` what it starts as. */
export interface OptionSpec<Value = unknown, Initial = unknown> {
  /** `"code"` has a test of its own, and no command-line flag. */
  readonly kind: "flag" | "integer" | "choice" | "code";
  readonly initial: Initial;
  /** What the setter means without an argument. */
  readonly bare: Value | Initial;
  readonly choices?: readonly string[];
  /** Completes "expected …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => value is Value;
  /** What a bad value throws. By default a `RangeError` for a number out of range, else a `TypeError`. */
  readonly Fault?: new (message: string) => Error;
}

/** On or off, also as Perl writes them. */
export type Switch = boolean | 0 | 1;

export function flag(initial = false): OptionSpec<boolean, boolean> {
  const accepts = (value: unknown): value is boolean =>
    typeof value === "boolean" || value === 1 || value === 0;
  return { kind: "flag", initial, bare: true, expected: "true or false", accepts };
}

export function integer<Initial extends number | undefined>(
  highest: number,
  initial: Initial,
  bare: number | Initial = initial,
): OptionSpec<number, number | Initial> {
  const accepts = (value: unknown): value is number =>
    typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= highest;
  return { kind: "integer", initial, bare, expected: `an integer from 0 to ${highest}`, accepts };
}

export function choice<const Value extends string, Initial extends Value | undefined>(
  choices: readonly Value[],
  initial: Initial,
): OptionSpec<Value, Initial> {
  const accepts = (value: unknown): value is Value => choices.includes(value as Value);
  return {
    kind: "choice",
    initial,
    bare: initial,
    choices,
    expected: `"${choices.join('" or "')}"`,
    accepts,
  };
}

export function code<Value>(
  expected: string,
  test: (value: unknown) => boolean,
): OptionSpec<Value, undefined> {
  const accepts = test as (value: unknown) => value is Value;
  return { kind: "code", initial: undefined, bare: undefined, expected, accepts };
}

export const isFunction = (value: unknown): boolean => typeof value === "function";

export function callback<Value>(): OptionSpec<Value, undefined> {
  return code("a function", isFunction);
}

export function text(): OptionSpec<string, undefined> {
  return code("a string", (value) => typeof value === "string");
}

/** How many to take at most: all, unless it is set. */
export function limit(): OptionSpec<number, number> {
  const accepts = (value: unknown): value is number =>
    typeof value === "number" && value >= 0 && Math.floor(value) === value;
  return { kind: "integer", initial: Infinity, bare: Infinity, expected: "an integer from 0 up", accepts };
}

export function abortSignal(): OptionSpec<AbortSignal, undefined> {
  return code("an AbortSignal", (value) => isFunction((value as AbortSignal | null)?.throwIfAborted));
}

/** An option that also takes `null`. */
export function orNull<Value, Initial>(spec: OptionSpec<Value, Initial>): OptionSpec<Value | null, Initial> {
  return { ...spec, accepts: (value): value is Value | null => value === null || spec.accepts(value) };
}
