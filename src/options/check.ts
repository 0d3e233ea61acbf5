// The one checker of options, for the codec and for every other entry.
import { describe } from "../values/describe.js";
import { ownProperty } from "../values/kinds.js";
import { closestName } from "./spelling.js";
import type { OptionSpec } from "./specs.js";

/** Options by name. */
export type Specs = Readonly<Record<string, OptionSpec>>;

/** The value of each declared option: what was given, or its default. */
export type Checked<Declared extends Specs> = {
  readonly [Name in keyof Declared]: Declared[Name] extends OptionSpec<infer Value, infer Initial>
    ? Value | Initial
    : never;
};

export function checkValue(label: string, spec: OptionSpec, value: unknown): void {
  if (spec.accepts(value)) return;
  const usual = spec.kind === "integer" && typeof value === "number" ? RangeError : TypeError;
  const Fault = (ownProperty(spec, "Fault") as OptionSpec["Fault"]) ?? usual;
  throw new Fault(`${label}: expected ${spec.expected}, found ${describe(value)}`);
}

export function checkIsObject(options: unknown): asserts options is object {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return;
  throw new TypeError(`expected an object of options, found ${describe(options)}`);
}

export function unknownOption(name: string, known: Specs): TypeError {
  const meant = closestName(String(name), Object.keys(known));
  return new TypeError(`unknown option ${describe(name)}${meant ? `; did you mean "${meant}"?` : ""}`);
}

/**
 * The values of the options in `specs`. Throws on a bad value, and on a name that is in neither `specs` nor
 * `others`. What is inherited sets no option, and `undefined` is the same as leaving one out.
 */
export function checkOptions<Declared extends Specs>(
  options: unknown = {},
  specs: Declared,
  others: Specs = {},
): Checked<Declared> {
  checkIsObject(options);
  for (const name of Object.keys(options)) {
    if (Object.hasOwn(specs, name) || Object.hasOwn(others, name)) continue;
    throw unknownOption(name, { ...specs, ...others });
  }
  const values: Record<string, unknown> = { ...specs };
  for (const name of Object.keys(specs)) {
    const value = ownProperty(options, name);
    if (value !== undefined) checkValue(`option ${name}`, specs[name], value);
    values[name] = value === undefined ? specs[name].initial : value;
  }
  return values as Checked<Declared>;
}
