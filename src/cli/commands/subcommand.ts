import type { Option } from "commander";
import type { Job } from "../job.js";

export interface Subcommand {
  summary: string;
  /** What comes before the files. */
  operands?: string[];
  takesFiles?: false;
  flags(): Option[];
  examples: string[];
  run(job: Job<never>, ...operands: string[]): Promise<void>;
}
