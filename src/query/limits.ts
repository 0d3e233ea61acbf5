/** How deep brackets, calls and operators may nest in an expression. */
export const MAX_NESTING = 128;

/** How deep a query follows data: the highest depth of the codec. */
export const MAX_DATA_DEPTH = 10_000;

/** How many values a step may gather. A short expression can double its matches at every step. */
export const MAX_MATCHES = 2 ** 24;
