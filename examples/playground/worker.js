// Answers each job away from the page, which stays responsive however long one takes.
import { ACTIONS, backend } from "./actions.js";
import { problemsOf } from "./problems.js";

async function answer(job) {
  if (job.source.length === 0) return { message: "Paste a document, or choose Sample." };
  try {
    return await ACTIONS[job.tool](job);
  } catch (error) {
    return { problems: problemsOf(error, job) };
  }
}

addEventListener("message", async ({ data }) => postMessage({ ...(await answer(data)), backend }));
