import type { Row, Table } from "./measure.ts";

export type Cell = string | number | undefined;

const geometricMean = (numbers: number[]) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

export const formatRatio = (ratio: number) => `${ratio.toFixed(2)}×`;

export function formatSize(bytes: number) {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatSpeed(bytes: number, milliseconds: number) {
  const speed = bytes / milliseconds / 1e3;
  return speed.toFixed(speed < 10 ? 1 : 0);
}

/** How many times faster than the row's fastest baseline `name` ran; `undefined` if either side is missing. */
export function ratioOf(table: Table, row: Row, name: string) {
  const ratio =
    Math.min(...table.baselines.map((baseline) => row.times[baseline] ?? Infinity)) / row.times[name];
  return Number.isFinite(ratio) ? ratio : undefined;
}

/** Prints a heading and a Markdown table whose columns line up in a terminal too. */
export function printTable(title: string, header: string[], rows: Cell[][], note?: string) {
  const cells = [header, ...rows].map((row) => header.map((_, column) => String(row[column] ?? "")));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  const lines = cells.toSpliced(1, 0, rule).map((row) => `| ${row.map(pad).join(" | ")} |`);
  console.log(`### ${title}\n\n${lines.join("\n")}\n${note ? `\n${note}\n` : ""}`);
}

export function summarize(table: Table, rows: Row[], name: string) {
  const ratios = rows.map((row) => ratioOf(table, row, name));
  const known = ratios.filter((ratio) => ratio !== undefined);
  if (known.length === 0) return {};
  const lowest = Math.min(...known);
  const coverage = known.length < rows.length ? ` (${known.length} of ${rows.length})` : "";
  return {
    mean: formatRatio(geometricMean(known)) + coverage,
    worst: `${formatRatio(lowest)} ${rows[ratios.indexOf(lowest)].name}`,
  };
}

/** Prints what `measure` gave: MB/s and ratios by document, then the mean and the worst of each group. */
export function printComparison(table: Table) {
  const { title, baselines, contenders, skipped } = table;
  const names = [...baselines, ...contenders];
  const documentLine = (row: Row) => [
    row.name,
    formatSize(row.size),
    ...names.map((name) => (name in row.times ? formatSpeed(row.size, row.times[name]) : "wrong")),
    ...contenders.map((name) => ratioOf(table, row, name)).map((ratio) => ratio && formatRatio(ratio)),
  ];
  const summaryLines = (group: string, rows: Row[]) => {
    const summaries = contenders.map((name) => summarize(table, rows, name));
    const line = (label: string, field: "mean" | "worst") => [
      `**${group}: ${label}**`,
      "",
      ...names.map(() => ""),
      ...summaries.map((summary) => summary[field]),
    ];
    return rows.length < 2 ? [] : [line("geometric mean", "mean"), line("worst", "worst")];
  };
  const groups = [...new Set(table.rows.map((row) => row.group))];
  const lines = groups.flatMap((group) => {
    const rows = table.rows.filter((row) => row.group === group);
    return [...rows.map(documentLine), ...summaryLines(group, rows)];
  });
  if (groups.length > 1) lines.push(...summaryLines("all", table.rows));

  const ratioHeads = contenders.map((name) => (contenders.length > 1 ? `${name} ratio` : "Ratio"));
  const against = baselines.length > 1 ? `the fastest of ${baselines.join(", ")}` : baselines[0];
  const notes = [
    against ? `Speeds are in MB/s; ratios are against ${against}.` : "Speeds are in MB/s.",
    lines.flat().includes("wrong") && '"wrong": it threw, or its result failed the check.',
    skipped.length > 0 && `Skipped, not installed: ${skipped.join(", ")}.`,
  ];
  printTable(title, ["Document", "Size", ...names, ...ratioHeads], lines, notes.filter(Boolean).join(" "));
}
