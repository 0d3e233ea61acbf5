// What the command needs beyond the public names of index.ts.
export { isConstraint } from "./load/drafts.js";
export { decodeFragment, splitFragment } from "./load/uri.js";
