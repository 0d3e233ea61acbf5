// What the command needs beyond the public names of index.ts.
export { isBlank } from "./text/blank-document.js";
export { allowsComments, findBreak } from "./text/lines.js";
