// Connects the controls: each change makes a job for the worker.
import { Editor } from "./editor.js";
import { byId, element } from "./elements.js";
import { onFile } from "./files.js";
import { showResult } from "./result.js";
import { createRunner } from "./runner.js";
import { sizeOf } from "./text.js";
import { TOOLS } from "./tools.js";

const BACKENDS = { wasm: "WebAssembly SIMD", js: "JavaScript backend" };

let toolName = "json";
/** A sample gives way to that of the next tool. The user's own document stays. */
let isSample = true;
/** Counts the changes of the document, so that a file that is slow to read does not replace a later one. */
let revision = 0;
/** What the user wrote as each tool's argument. */
const typedArguments = new Map();

const editors = {
  input: new Editor(byId("input"), () => documentChanged()),
  argument: new Editor(byId("argument"), () => {
    typedArguments.set(toolName, editors.argument.content);
    update();
  }),
};

const run = createRunner((answer) => {
  showResult(answer, editors);
  if (answer.backend) byId("backend").textContent = BACKENDS[answer.backend];
  byId("result").ariaBusy = "false";
});

function optionsOf(form) {
  const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);
  return Object.fromEntries([...form.elements].map((field) => [field.name, valueOf(field)]));
}

function turnOn(option) {
  if (option) byId("reading").elements[option].checked = true;
}

function update() {
  for (const editor of Object.values(editors)) editor.mark([]);
  byId("result").ariaBusy = "true";
  run({
    tool: toolName,
    source: editors.input.content,
    argument: editors.argument.content,
    share: byId("share").value / 100,
    reading: optionsOf(byId("reading")),
    writing: optionsOf(byId("writing")),
  });
}

function documentChanged(name) {
  revision++;
  isSample = false;
  const size = sizeOf(editors.input.content, editors.input.isCut);
  byId("input-note").textContent = name ? `${name}, ${size}` : size;
  update();
}

function loadDocument(content, name) {
  editors.input.load(content);
  documentChanged(name);
}

function loadSample() {
  const { sample, needs, sampleNeeds } = TOOLS[toolName];
  byId("reading").reset();
  turnOn(needs ?? sampleNeeds);
  loadDocument(sample);
  isSample = true;
}

function chooseTool(name) {
  toolName = name;
  const { hint, argument, needs, encodes } = TOOLS[name];
  byId("hint").textContent = hint;
  byId("writing").hidden = !encodes;
  byId("share-panel").hidden = name !== "partial";
  byId("argument-panel").hidden = !argument;
  byId("argument-panel").classList.toggle("long", argument?.isLong === true);
  byId("argument-title").textContent = argument?.label ?? "";
  editors.argument.load(typedArguments.get(name) ?? argument?.text ?? "");
  turnOn(needs);
  if (isSample) loadSample();
  else update();
}

function toolButton([name, { label }]) {
  const radio = Object.assign(element("input"), { type: "radio", name: "tool", value: name });
  radio.checked = name === toolName;
  radio.addEventListener("change", () => chooseTool(name));
  const button = element("label", label);
  button.prepend(radio);
  return button;
}

for (const [title, tools] of Map.groupBy(Object.entries(TOOLS), ([, tool]) => tool.group)) {
  const group = element("div");
  group.append(element("span", title), ...tools.map(toolButton));
  byId("tools").append(group);
}

onFile(async (file) => {
  const started = ++revision;
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (revision === started) loadDocument(bytes, file.name);
});
for (const form of document.forms) form.addEventListener("change", update);
byId("share").addEventListener("input", update);
byId("clear").addEventListener("click", () => loadDocument(""));
byId("sample").addEventListener("click", () => {
  typedArguments.delete(toolName);
  isSample = true;
  chooseTool(toolName);
});

chooseTool(toolName);
