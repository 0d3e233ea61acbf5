import { JsonSchema } from "jsonxs/schema";
import { pin } from "../pin.js";

const places = (errors) => errors.map(({ path, schemaPath }) => [path, schemaPath]);

pin("3697a00/schema", {
  schemaPath: () => places(new JsonSchema({ properties: { a: { minimum: 1 } } }).validate({ a: 0 }).errors),
  closest() {
    const schema = new JsonSchema({
      anyOf: [{ type: "string" }, { type: "array", items: { enum: ["push"] } }],
    });
    return places(schema.validate(["pull"]).errors[0].closest);
  },
  "the draft openapi-3.0": () =>
    ["null", "1"].map(
      (text) =>
        new JsonSchema({ type: "string", nullable: true }, { draft: "openapi-3.0" }).validate(text).valid,
    ),
  "a Standard Schema"() {
    const { version, vendor, validate } = new JsonSchema({ items: { type: "string" } })["~standard"];
    return [version, vendor, validate(["a"]).value, validate(["a", 1]).issues.map(({ path }) => path)];
  },
});
