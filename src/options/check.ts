// The one checker of options, for the codec and for every other entry.
import { describe } from "../values/describe.js";
import { ownProperty, type Members } from "../values/kinds.js";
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

/** Gives the value, a flag's as a boolean. */
export function checkValue(label: string, spec: OptionSpec, value: unknown): unknown {
  if (spec.accepts(value)) return spec.kind === "flag" ? Boolean(value) : value;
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

const defaults = /* @__PURE__ */ new WeakMap<Specs, Readonly<Members>>();

/** Made once for each entry: filling them in costs more than a small query. */
function defaultsOf(specs: Specs): Readonly<Members> {
  let values = defaults.get(specs);
  if (values === undefined) {
    values = Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, spec.initial]));
    defaults.set(specs, values);
  }
  return values;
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
  let values = defaultsOf(specs);
  for (const name of Object.keys(options)) {
    if (Object.hasOwn(specs, name)) {
      const value = (options as Members)[name];
      if (value === undefined) continue;
      values = { ...values, [name]: checkValue(`option ${name}`, specs[name], value) };
    } else if (!Object.hasOwn(others, name)) {
      throw unknownOption(name, { ...specs, ...others });
    }
  }
  return values as Checked<Declared>;
}
