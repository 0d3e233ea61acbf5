// Builds the page's changing parts from elements and text nodes. Nothing is ever parsed as HTML.

export function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function formatSize(bytes) {
  if (bytes < 1e3) return `${bytes} bytes`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

const TOKEN = /("(?:[^"\\]|\\.)*"?)(?=(:)?)|(-?\d[\d.e+-]*)|[a-z]+|[^"\da-z-]+|./gis;

/** JSON text, which may be cut short, as coloured nodes. */
export function highlight(text) {
  const nodes = document.createDocumentFragment();
  for (const [token, string, colon, number] of text.matchAll(TOKEN)) {
    const kind = colon ? "key" : string ? "string" : number ? "number" : /^[a-z]/i.test(token) && "literal";
    nodes.append(kind ? element("span", token, kind) : token);
  }
  return nodes;
}

/** The index in `text` of an error's line and column, or `undefined` if the text stops before it. */
export function indexOfPlace(text, { line, column }) {
  let index = 0;
  for (let passed = 1; passed < line; passed++) {
    index = text.indexOf("\n", index) + 1;
    if (index === 0) return undefined;
  }
  for (let passed = 1; passed < column; passed++) {
    if (index >= text.length) return undefined;
    index += text.codePointAt(index) > 0xffff ? 2 : 1;
  }
  return index;
}

/** `text` with a mark on the character at `index`, or on a space where a line or the text ends. */
export function marked(text, index) {
  const [character = ""] = /^./u.exec(text.slice(index, index + 2)) ?? [];
  return [
    text.slice(0, index),
    element("mark", character || " "),
    `${text.slice(index + character.length)}\n`,
  ];
}

/** Two bars, for speeds in MB/s. */
export function heat(title, ours, native) {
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
