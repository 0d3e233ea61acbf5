// What the command needs beyond the public names of index.ts.
export { isConstraint } from "./drafts.js";
export { decodeFragment, splitFragment } from "./uri.js";
