/** Text from a file with nothing left that could steer a terminal: no escape sequences or control characters. */
export function printable(text: string): string {
  return text
    .replace(/\p{Cc}\[[\d;]*[a-z]/giu, "")
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, " ")
    .trim();
}

/** A piece of a file as a message shows it: printable, short and in quotation marks. */
export function quoted(text: string, length = 40): string {
  const plain = printable(text.slice(0, 10 * length));
  return `"${plain.length > length ? `${plain.slice(0, length - 1)}…` : plain}"`;
}
