import { prune, selectorOf } from "../../decode/index.js";
import { pointer } from "../../query/pointer/index.js";
import { follow, splitPointer } from "../../values/pointer.js";
import { forEachInput } from "../input/input.js";
import { checkPointer, type Job } from "../job.js";
import { keepingKeyOrder } from "../convert/key-order.js";
import { resultPrinter } from "../output/printer.js";
import { recordQuerier } from "./query.js";

export async function get(given: Job, path: string): Promise<void> {
  const job = keepingKeyOrder(given.acceptingComments());
  checkPointer(path);
  const getFromRecords = recordQuerier(job, (data, options) =>
    [pointer(data, path, options)].filter((value) => value !== undefined),
  );
  const print = resultPrinter(job);
  await forEachInput(job, async (input) => {
    if (job.hasRecords) return getFromRecords(input);
    const text = await input.whole(job.settings.maxSize);
    const value = follow(prune(text, selectorOf([path], "values"), job.exactSettings), splitPointer(path));
    if (value === undefined) job.output.fail(input.name, `there is no value at ${path}`);
    else print(value);
  });
}
