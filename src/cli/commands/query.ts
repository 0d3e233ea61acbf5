import { QueryError } from "../../query/shared/error.js";
import type { QueryOptions } from "../../query/shared/options.js";
import { forEachInput, type Input } from "../input/input.js";
import { type Job, UsageError } from "../job.js";
import { keepingKeyOrder } from "../convert/key-order.js";
import { resultPrinter } from "../output/printer.js";
import { asData, readValues } from "../input/records.js";
import { addContext } from "../../values/wording.js";

type Query = (data: unknown, options: QueryOptions) => unknown[];

/** Tries the query before any input is read, so that a malformed one is bad usage. */
function checkQuery(query: Query, dependsOnData: (error: QueryError) => boolean = () => false): Query {
  try {
    query(null, {});
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    if (!dependsOnData(error)) throw new UsageError(error.message);
  }
  return query;
}

/** Gives the work for one input: to print the results of a query on each record. */
export function recordQuerier(job: Job, query: Query): (input: Input) => Promise<void> {
  const print = resultPrinter(job);
  const { invalidUnicode, nonFinite, backend, canonical } = job.settings;
  const objectNames = canonical ? "sort" : "asis";
  const options: QueryOptions = { invalidUnicode, nonFinite, backend, objectNames, allowBignum: true };
  return async (input) => {
    let count = 0;
    for await (const batch of readValues(job, input)) {
      for (const record of batch) {
        count++;
        try {
          for (const result of query(asData(record), options)) {
            print(result);
            if (job.output.isFull) await job.output.drained();
          }
        } catch (error) {
          if (!(error instanceof QueryError && job.hasRecords)) throw error;
          addContext(error, `record ${count}`);
          if (!job.flags.keepGoing) throw error;
          input.fail(error);
        }
      }
    }
  };
}

function queryRecords(given: Job, query: Query): Promise<void> {
  const job = keepingKeyOrder(given.acceptingComments());
  return forEachInput(job, recordQuerier(job, query));
}

export async function jsonpath(job: Job<{ paths?: boolean }>, path: string): Promise<void> {
  const language = await import("../../query/jsonpath/index.js");
  const { paths } = job.flags;
  const query: Query = (data, options) => language.jsonpath(data, path, { ...options, paths });
  return queryRecords(job, checkQuery(query));
}

export async function jmespath(job: Job, expression: string): Promise<void> {
  const language = await import("../../query/jmespath/index.js");
  const query: Query = (data, options) => [language.jmespath(data, expression, options)];
  return queryRecords(
    job,
    checkQuery(query, ({ code }) => code === "INVALID_TYPE"),
  );
}

export async function rpath(job: Job, path: string): Promise<void> {
  const language = await import("../../query/rpath/index.js");
  const query: Query = (data, options) => language.rpath(data, path, options);
  return queryRecords(job, checkQuery(query));
}
