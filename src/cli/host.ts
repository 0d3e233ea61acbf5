/** What the command uses of its process. The tests pass their own, and so need no process for each run. */
export type Host = Pick<NodeJS.Process, "stdin" | "stdout" | "stderr" | "exitCode">;
