// What becomes of a number's text when it is read as a double.

/** The digits of a decimal from the first to the last that is not zero. */
export function significantDigits(text: string): string {
  let end = text.search(/e/i);
  if (end < 0) end = text.length;
  let start = 0;
  // Zero, the point and the minus sign all sort below "1".
  while (start < end && text[start] < "1") start++;
  while (end > start && text[end - 1] < "1") end--;
  return text.slice(start, end).replace(".", "");
}

/** Whether `value`, the double nearest to `text`, is written with the same decimal value. */
export function survives(text: string, value: number): boolean {
  return Number.isFinite(value) && significantDigits(text) === significantDigits(String(value));
}
