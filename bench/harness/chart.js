import { formatRatio, geometricMean, ratioOf } from "./report.js";

const WIDTH = 760;
const PLOT = { left: 200, right: WIDTH - 60, top: 84 };
const BAR = 9;
const ROW = 27;

// The chart has its own background, so that it reads on a light or a dark page.
const STYLE = `
  text { font: 12px system-ui, sans-serif; fill: #1f2328 }
  .title { font-size: 16px; font-weight: 600 }
  .mean { font-weight: 700 }
  .small { font-size: 10px; fill: #59636e }
  .grid { stroke: #e4e8ec }
  .native { stroke: #1f2328; stroke-dasharray: 3 3 }
  .series0 { fill: #e69f00 }
  .series1 { fill: #0072b2 }
`;

const escapeXml = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, content, attributes = "") =>
  `<text x="${x}" y="${y}" ${attributes}>${escapeXml(content)}</text>`;

/** One line for each document with its ratio in every table, and after each group its geometric mean. */
function chartLines(tables) {
  const documents = tables[0].rows.map(({ name, group }, index) => ({
    name,
    group,
    ratios: tables.map((table) => ratioOf(table, table.rows[index], "jsonxs")),
  }));
  return [...new Set(documents.map(({ group }) => group))].flatMap((group) => {
    const members = documents.filter((document) => document.group === group);
    const means = tables.map((_, series) => geometricMean(members.map(({ ratios }) => ratios[series])));
    return [...members, { name: `${group}, geometric mean`, ratios: means, isMean: true }];
  });
}

/** An SVG bar chart of jsonxs's ratios. `series` maps each legend entry to a table from `compare`. */
export function drawChart(series, engine) {
  const lines = chartLines(Object.values(series));
  const highest = Math.ceil(Math.max(...lines.flatMap(({ ratios }) => ratios)));
  const xOf = (ratio) => Math.round(PLOT.left + ((PLOT.right - PLOT.left) * ratio) / highest);
  const bars = [];
  let bottom = PLOT.top;
  for (const { name, ratios, isMean } of lines) {
    bars.push(label(PLOT.left - 10, bottom + 14, name, `text-anchor="end"${isMean ? ' class="mean"' : ""}`));
    ratios.forEach((ratio, index) => {
      const y = bottom + index * (BAR + 1);
      bars.push(
        `<rect class="series${index}" x="${PLOT.left}" y="${y}" width="${xOf(ratio) - PLOT.left}" height="${BAR}"/>`,
        label(xOf(ratio) + 4, y + BAR - 1, formatRatio(ratio), `class="small${isMean ? " mean" : ""}"`),
      );
    });
    bottom += isMean ? ROW + 14 : ROW;
  }
  const rule = (ratio, kind) => `<path class="${kind}" d="M${xOf(ratio)} ${PLOT.top - 6}V${bottom - 14}"/>`;
  const ticks = Array.from({ length: highest }, (_, index) => index + 1);
  const title = `Decoding speed as a multiple of JSON.parse, ${engine}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom}" width="${WIDTH}" role="img">`,
    `<title>${escapeXml(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<rect width="${WIDTH}" height="${bottom}" rx="8" fill="#fff"/>`,
    label(20, 28, title, 'class="title"'),
    ...Object.keys(series).flatMap((name, index) => [
      `<rect class="series${index}" x="${20 + index * 120}" y="41" width="10" height="10"/>`,
      label(35 + index * 120, 50, name),
    ]),
    ...ticks.flatMap((tick) => [
      rule(tick, "grid"),
      label(
        xOf(tick),
        PLOT.top - 11,
        tick === 1 ? "native" : `${tick}×`,
        'class="small" text-anchor="middle"',
      ),
    ]),
    ...bars,
    rule(1, "native"),
    "</svg>\n",
  ].join("\n");
}
