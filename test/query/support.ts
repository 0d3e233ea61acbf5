import { QueryError } from "jsonxs/pointer";
import { thrownBy } from "../support/errors.js";
import { nest as nestIn } from "../support/nest.js";

/** The `QueryError` that `run` must throw. */
export const failure = (run) => thrownBy(run, QueryError);

/** `leaf` inside `depth` objects whose one key is `a`. */
export const nest = (depth, leaf) => nestIn(depth, leaf, (a) => ({ a }));
