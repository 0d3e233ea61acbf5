import type { Reader, Source } from "../io/index.js";
import { describe } from "../values/describe.js";
import { decodeStream } from "./decode-stream.js";
import type { DecodeStreamOptions } from "./options.js";

/**
 * `query(record)` for each value that `decodeStream` gives. A result that is a promise is awaited.
 *
 * @example
 * queryStream(response, (event) => jmespath(event, "actor.login"), { format: "ndjson" });
 */
export function queryStream<Result, Value = unknown>(
  source: Source | PromiseLike<Source>,
  query: (record: Value) => Result,
  options?: DecodeStreamOptions,
): Reader<Awaited<Result>> {
  if (typeof query !== "function") {
    throw new TypeError(`expected the query as a function of a record, found ${describe(query)}`);
  }
  const records = decodeStream<Value>(source, options);
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const record = await records.next();
      if (record.done) return record;
      try {
        return { done: false, value: await query(record.value) };
      } catch (error) {
        await records.return(error);
        throw error;
      }
    },
    return: (reason) => records.return(reason),
  };
}
