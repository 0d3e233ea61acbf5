/** Shows control and invisible characters as escapes, so that input cannot steer a terminal or a log. */
export function printable(text: string): string {
  return text.replace(/(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu, (character) => {
    const index = "\n\r\t".indexOf(character);
    const hex = (character.codePointAt(0) as number).toString(16);
    return index >= 0 ? "\\" + "nrt"[index] : hex.length > 4 ? `\\u{${hex}}` : "\\u" + hex.padStart(4, "0");
  });
}
