import { compileSchema, draft2020, extendDraft } from "json-schema-library";
import { formats } from "json-schema-library/formats";

/** The library lets the empty string pass for most formats. These are the ones that do allow it. */
const MAY_BE_EMPTY = ["json-pointer", "regex", "uri-reference", "iri-reference", "uri-template"];

export function isKnownFormat(name: string): boolean {
  return Object.hasOwn(formats, name) || Object.hasOwn(draft2020.formats, name);
}

/** The test of a known format. */
export function formatTest(name: string): (text: string) => boolean {
  const node = compileSchema({ format: name }, { drafts: [extendDraft(draft2020, { formats })] });
  return (text) => (text === "" ? MAY_BE_EMPTY.includes(name) : node.validate(text).valid);
}
