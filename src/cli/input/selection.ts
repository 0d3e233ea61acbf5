import { ANY, type SelectingOptions } from "../../decode/index.js";
import type { Job } from "../job.js";

/** What a decoder needs to find the records of a job. */
export function selection({ format, flags: { path } }: Job, recover: boolean | undefined): SelectingOptions {
  // A decoder that recovers gives no match from a bad line.
  return {
    format,
    paths: path && [path.map((step) => (step === "*" ? ANY : step))],
    recover: recover || path !== undefined,
  };
}
