// Shows the worker's answer: coloured text, a list of problems, speeds or a message.
import { byId, element } from "./elements.js";
import { sizeOf } from "./text.js";

const MOST_SHOWN = 40_000;

const TOKEN =
  /(?<string>"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)(?=(?<key>\s*:)?)|(?<comment>(?:\/\/|#)[^\n]*|\/\*.*?\*\/)|(?<number>-?\d[\w.+-]*)|(?<literal>\w+)|\s+|./gsu;

/** JSON text, which may be lenient or cut short, as coloured nodes. */
function highlight(text) {
  const block = element("pre");
  for (const { 0: token, groups } of text.matchAll(TOKEN)) {
    const kind = groups.key ? "key" : Object.keys(groups).find((name) => groups[name]);
    block.append(kind ? element("span", token, kind) : token);
  }
  return block;
}

/** A button if the problem has a place to go to. */
function problemCard({ title, message, editor, range }, editors) {
  const isShown = range && editors[editor].shows(range);
  const card = element(isShown ? "button" : "div", message, "problem");
  card.prepend(element("strong", title));
  if (isShown) card.addEventListener("click", () => editors[editor].reveal(range));
  return card;
}

/** Two bars, for speeds in MB/s. */
function heatChart({ title, ours, native }) {
  const lane = (name, speed) => {
    const bar = element("div", "", "lane");
    bar.style.width = `${(100 * speed) / Math.max(ours, native)}%`;
    return [element("span", name), bar, element("span", `${speed.toFixed(speed < 10 ? 1 : 0)} MB/s`)];
  };
  const box = element("div", "", "heat");
  const heading = element("h3", `${title}: ${(ours / native).toFixed(2)}× the speed`);
  box.append(heading, ...lane("jsonxs", ours), ...lane("JSON.parse", native));
  return box;
}

function noteOf({ text, problems, problemCount = problems?.length }) {
  if (text) return sizeOf(text, text.length > MOST_SHOWN);
  if (!problems) return "";
  const part = problemCount > problems.length ? `; the first ${problems.length} are shown` : "";
  return `${problemCount} ${problemCount === 1 ? "error" : "errors"}${part}`;
}

function nodesOf({ text, problems, heats, message }, editors) {
  if (text) return [highlight(text.slice(0, MOST_SHOWN))];
  if (problems) return problems.map((problem) => problemCard(problem, editors));
  return heats?.map(heatChart) ?? [element("p", message)];
}

export function showResult(answer, editors) {
  byId("output").replaceChildren(...nodesOf(answer, editors));
  byId("output-note").textContent = noteOf(answer);
  byId("copy").disabled = !answer.text;
  byId("copy").onclick = () => navigator.clipboard.writeText(answer.text);
  for (const [name, editor] of Object.entries(editors)) {
    const own = (answer.problems ?? []).filter((problem) => problem.editor === name);
    editor.mark(
      own.map(({ range }) => range),
      "bad",
    );
  }
  if (answer.received) editors.input.mark([{ start: 0, end: answer.received }]);
}
