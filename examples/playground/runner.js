// Gives the worker one job at a time, and passes on only the answer to the newest.

/** How long an outdated job may go on. A new worker has to load its entries again, so it is not made at once. */
const PATIENCE_MS = 700;

/** Gives a function that takes a job. `show` gets the answer, unless another job has come since. */
export function createRunner(show) {
  let worker;
  let isBusy = false;
  let waitingJob;
  let timer;

  function start(job) {
    if (!worker) {
      worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => finish(data);
      worker.onerror = abandon;
    }
    isBusy = true;
    worker.postMessage(job);
  }

  function finish(answer) {
    const job = waitingJob;
    clearTimeout(timer);
    isBusy = false;
    waitingJob = timer = undefined;
    if (job) start(job);
    else show(answer);
  }

  function abandon() {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    worker = undefined;
    finish({ problems: [{ title: "The worker stopped", message: "Change something to try again." }] });
  }

  return (job) => {
    if (!isBusy) return start(job);
    waitingJob = job;
    timer ??= setTimeout(abandon, PATIENCE_MS);
  };
}
