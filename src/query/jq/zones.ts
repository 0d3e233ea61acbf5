/** A locale has abbreviations only for the zones that its speakers know. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-NZ", "en-IN", "en-ZA", "en-CA", "en-HK", "ja-JP"];

function abbreviation(date: Date): string | undefined {
  for (const locale of LOCALES) {
    const parts = new Intl.DateTimeFormat(locale, { timeZoneName: "short" }).formatToParts(date);
    const name = parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return undefined;
}

/** The local zone's abbreviations in winter and summer, by seconds east of UTC. */
export function zoneNames(): Record<number, string | undefined> {
  const dates = [0, 6].map((month) => new Date(new Date().getFullYear(), month));
  return Object.fromEntries(dates.map((date) => [-60 * date.getTimezoneOffset(), abbreviation(date)]));
}
