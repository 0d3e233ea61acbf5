import { DecodeError, JsonXS } from "jsonxs";
import { race } from "./race.js";
import { SAMPLES } from "./samples.js";
import { element, formatSize, heat, highlight, indexOfPlace, marked } from "./view.js";

// The whole document is always decoded, but a browser is slow to lay out more than this.
const SHOWN_INPUT = 200_000;
const SHOWN_OUTPUT = 40_000;

const $ = (id) => document.getElementById(id);
const input = $("input");

// Named outright, because backend "auto" may hand a call to JSON.parse, which would then race itself.
const backend = new JsonXS().isXs() ? "wasm" : "js";

/** The document: text, or a file's bytes until they are edited. */
let source = "";
let sourceName = "";
let output = "";
let errorIndex;
let revision = 0;

function createCoder() {
  const fields = [...document.querySelectorAll(".options [name]")];
  const chosen = fields.map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value]);
  return new JsonXS({ ...Object.fromEntries(chosen), indentLength: 2, backend });
}

const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);

function textOf(content) {
  if (typeof content === "string") return content;
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[content.subarray(0, 2).join()];
  return new TextDecoder(encoding).decode(content);
}

function showError(error) {
  const isPlaced = error instanceof DecodeError;
  const place = isPlaced ? `Line ${error.line}, column ${error.column}` : "Cannot be written";
  $("error-place").textContent = error.path ? `${place}, at ${error.path}` : place;
  $("error-message").textContent = error.message;
  $("output-note").textContent = error.code ?? "";
  errorIndex = isPlaced ? indexOfPlace(input.value, error) : undefined;
  $("reveal").hidden = errorIndex === undefined;
  if (errorIndex !== undefined) $("backdrop").append(...marked(input.value, errorIndex));
  $("backdrop").scrollTop = input.scrollTop;
}

function showOutput() {
  const part = output.length > SHOWN_OUTPUT ? "; the start is shown" : "";
  $("output-note").textContent = output && formatSize(bytesOf(output).length) + part;
  $("output").replaceChildren(highlight(output.slice(0, SHOWN_OUTPUT)));
}

function update() {
  revision++;
  const size = formatSize(bytesOf(source).length) + (input.readOnly ? "; the start is shown" : "");
  $("input-note").textContent = sourceName ? `${sourceName}, ${size}` : size;
  $("backdrop").replaceChildren();
  $("results").textContent = "Decodes this document with both, in turns, from a string and from bytes.";
  let failure;
  output = "";
  try {
    const coder = createCoder();
    if (source.length > 0) output = coder.encode(coder.decode(source));
  } catch (error) {
    failure = error;
  }
  $("error").hidden = !failure;
  $("output").hidden = Boolean(failure);
  $("copy").disabled = $("race").disabled = output === "";
  showOutput();
  if (failure) showError(failure);
}

function load(content, name = "") {
  source = content;
  sourceName = name;
  const text = textOf(content);
  input.readOnly = text.length > SHOWN_INPUT;
  input.value = text.slice(0, SHOWN_INPUT);
  input.scrollTop = 0;
  update();
}

async function loadFile(file) {
  if (file) load(new Uint8Array(await file.arrayBuffer()), file.name);
}

function revealError() {
  input.focus();
  input.setSelectionRange(errorIndex, errorIndex);
  input.scrollTop = document.querySelector("mark").offsetTop - input.clientHeight / 2;
}

async function raceResults() {
  const coder = createCoder();
  const utf8 = new TextDecoder();
  const bytes = bytesOf(textOf(source));
  const text = utf8.decode(bytes);
  try {
    JSON.parse(text);
  } catch {
    return ["JSON.parse cannot read this document, so there is nothing to race."];
  }
  const speeds = async (...runs) => (await race(...runs)).map((rate) => (rate * bytes.length) / 1e6);
  return [
    heat(
      "From a string",
      ...(await speeds(
        () => coder.decode(text),
        () => JSON.parse(text),
      )),
    ),
    heat(
      "From bytes",
      ...(await speeds(
        () => coder.decode(bytes),
        () => JSON.parse(utf8.decode(bytes)),
      )),
    ),
  ];
}

$("race").addEventListener("click", async () => {
  const started = revision;
  $("race").disabled = true;
  $("results").textContent = "Racing…";
  const results = await raceResults();
  if (revision !== started) return;
  $("results").replaceChildren(...results);
  $("race").disabled = false;
});

input.addEventListener("input", () => {
  source = input.value;
  sourceName = "";
  update();
});
input.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (text.length <= SHOWN_INPUT && !input.readOnly) return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd } = input;
  load(input.readOnly ? text : value.slice(0, selectionStart) + text + value.slice(selectionEnd));
});
input.addEventListener("scroll", () => ($("backdrop").scrollTop = input.scrollTop));

// Dragged text is left to the text area.
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") loadFile(event.dataTransfer.files[0]);
  });
}

for (const form of document.forms) form.addEventListener("change", update);
$("open").addEventListener("click", () => $("file").click());
$("file").addEventListener("change", async ({ target }) => {
  await loadFile(target.files[0]);
  target.value = "";
});
$("samples").addEventListener("change", ({ target }) => {
  load(SAMPLES[target.value]());
  target.value = "";
});
$("clear").addEventListener("click", () => load(""));
$("copy").addEventListener("click", () => navigator.clipboard.writeText(output));
$("reveal").addEventListener("click", revealError);

$("backend").textContent = backend === "wasm" ? "WebAssembly SIMD" : "JavaScript backend";
$("samples").append(...Object.keys(SAMPLES).map((name) => element("option", name)));
load(SAMPLES["Big numbers"]());
