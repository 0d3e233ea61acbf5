import { prune, selectorOf } from "../../decode/index.js";
import { pointer } from "../../query/pointer/index.js";
import { follow, splitPointer } from "../../values/pointer.js";
import { forEachInput } from "../input/input.js";
import { checkPointer, type Job } from "../job.js";
import { keepingKeyOrder } from "../convert/key-order.js";
import { resultPrinter } from "../output/printer.js";
import { queryRecords } from "./query.js";

export async function get(given: Job, path: string): Promise<void> {
  const job = keepingKeyOrder(given);
  checkPointer(path);
  if (job.hasRecords) {
    return queryRecords(job, (data, options) =>
      [pointer(data, path, options)].filter((v) => v !== undefined),
    );
  }
  const print = resultPrinter(job);
  await forEachInput(job, async (input) => {
    const text = await input.whole(job.settings.maxSize);
    const value = follow(prune(text, selectorOf([path], "values"), job.exactSettings), splitPointer(path));
    if (value === undefined) job.output.fail(input.name, `there is no value at ${path}`);
    else print(value);
  });
}
