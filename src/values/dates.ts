/** The values of the option `dates`. */
export type DateFormat = "iso" | "epoch" | "date";

/** The JSON form of a valid `Date`. */
export function formatDate(date: Date, format: DateFormat | undefined): string | number {
  if (format === "epoch") return date.getTime();
  const text = date.toISOString();
  return format === "date" ? text.slice(0, text.indexOf("T")) : text;
}
