/** How deep brackets, calls and operators may nest in an expression. */
export const MAX_NESTING = 128;

/** How deep a query follows data: the highest depth of the codec. */
export const MAX_DATA_DEPTH = 10_000;

/** jq recurses on a 1 MB stack that has no guard. Printing overruns it at 640 levels. */
export const MAX_JQ_DEPTH = 512;

/** How many values a step may gather. A short expression can double its matches at every step. */
export const MAX_MATCHES = 2 ** 24;

/** How many states a regular expression may have once its counted repeats are written out. */
export const MAX_PATTERN_STATES = 10_000;

/** How long a string a query may build, in UTF-16 units. Below the limit of every engine. */
export const MAX_STRING_LENGTH = 2 ** 28;
