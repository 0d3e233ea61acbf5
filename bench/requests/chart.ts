// The requests suite as an SVG: a panel for each host, and a bar for each job that leaves the line of a draw.

export interface Result {
  readonly host: string;
  readonly job: string;
  /** The rival's CPU over ours. */
  readonly young: number;
  readonly steady: number;
}

/** Middle tones on no background, so that one picture serves light pages and dark ones. */
const COLOURS = { text: "#747b85", gain: "#2f81c9", loss: "#d1691f" };
const LABEL_WIDTH = 270;
const PANEL_WIDTH = 260;
const ROW_HEIGHT = 26;
const TOP = 66;
/** The scale is logarithmic, so half the speed looks as long as twice the speed. */
const TICKS = [0.5, 1, 2];
const DRAW_AT = 90;
const DOUBLING = 72;

const TITLE = "CPU time of a whole server, rival over jsonxs. Above 1×, jsonxs uses less.";

const distinct = (names: string[]): string[] => [...new Set(names)];
const rowMiddle = (row: number): number => TOP + (row + 0.5) * ROW_HEIGHT;

function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y + 4}"${attributes}>${escaped}</text>`;
}

function bar(from: number, to: number, y: number, colour: string): string {
  return `<rect x="${Math.min(from, to)}" y="${y - 7}" width="${Math.abs(to - from)}" height="14" fill="${colour}"/>`;
}

const dot = (x: number, y: number): string =>
  `<circle cx="${x}" cy="${y}" r="4" fill="#fff" stroke="${COLOURS.text}" stroke-width="2"/>`;

function panel(results: Result[], jobs: string[], left: number): string[] {
  const xOf = (ratio: number): number => Math.round(left + DRAW_AT + DOUBLING * Math.log2(ratio));
  const bottom = TOP + jobs.length * ROW_HEIGHT;
  const centred = ' text-anchor="middle"';
  return [
    text(xOf(1), TOP - 16, results[0].host, `${centred} font-weight="bold"`),
    ...TICKS.flatMap((tick) => [
      `<path d="M${xOf(tick)} ${TOP}V${bottom}" stroke="${COLOURS.text}" opacity="${tick === 1 ? 1 : 0.3}"/>`,
      text(xOf(tick), bottom + 12, `${tick}×`, centred),
    ]),
    ...results.flatMap(({ job, young, steady }) => {
      const y = rowMiddle(jobs.indexOf(job));
      const colour = steady < 1 ? COLOURS.loss : COLOURS.gain;
      const afterMarks = xOf(Math.max(1, young, steady)) + 9;
      return [
        bar(xOf(1), xOf(steady), y, colour),
        dot(xOf(young), y),
        text(afterMarks, y, steady.toFixed(2), ` fill="${colour}" font-weight="bold"`),
      ];
    }),
  ];
}

function legend(y: number): string[] {
  return [
    bar(0, 12, y, COLOURS.loss),
    bar(12, 24, y, COLOURS.gain),
    text(32, y, "After 8,000 requests"),
    dot(200, y),
    text(212, y, "In the first 200"),
  ];
}

export function chartOf(results: Result[]): string {
  const hosts = distinct(results.map(({ host }) => host));
  const jobs = distinct(results.map(({ job }) => job));
  const legendAt = TOP + jobs.length * ROW_HEIGHT + 40;
  const [width, height] = [LABEL_WIDTH + Math.max(hosts.length, 2) * PANEL_WIDTH, legendAt + 14];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${COLOURS.text}">`,
    `<title>${TITLE}</title>`,
    text(0, 12, TITLE, ' font-size="15" font-weight="bold"'),
    ...jobs.map((job, row) => text(0, rowMiddle(row), job)),
    ...hosts.flatMap((name, column) =>
      panel(
        results.filter(({ host }) => host === name),
        jobs,
        LABEL_WIDTH + column * PANEL_WIDTH,
      ),
    ),
    ...legend(legendAt),
    "</svg>\n",
  ].join("\n");
}
