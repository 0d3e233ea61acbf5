import { jmespath } from "jsonxs/jmespath";
import { pointer, project } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { pin } from "../pin.js";
import { bytesOf, SHOP } from "../samples.js";

const BOXED = [{ name: ["Ada"], age: [36], tags: ["a", "b"] }];

pin("3697a00/queries", {
  "project of text, bytes and a value": () =>
    [SHOP, bytesOf(SHOP), JSON.parse(SHOP)].map((data) => project(data, ["/books/*/title", "/none"])),
  "project as a string": () => project(SHOP, ["/name", "/books/0"], { as: "string" }),
  autoUnbox: () => [
    pointer(BOXED, "/0", { autoUnbox: true }),
    jmespath(BOXED, "[?age > `30`].name", { autoUnbox: true }),
  ],
  "a member that toJSON gives": () => pointer({ a: { toJSON: () => ({ b: 1 }) } }, "/a/b"),
  "rpath with an attribute after a name": () => rpath(SHOP, "/books@length"),
  "rpath with defaultAttributeSpace": () =>
    rpath({ a: { attrs: { href: "/home" } } }, "/a@href", {
      attributeSpaces: { html: (value, name) => value?.attrs?.[name] },
      defaultAttributeSpace: "html",
    }),
});
