export function code(text: string | number | boolean): string {
  return `\`${text}\``;
}

/** Declarations hold plain text with `code` in backticks, so all else that Markdown reads is escaped. */
export function prose(text: string): string {
  return text.replace(/`[^`]*`|[*_<[\]\\]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

export function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

/** Joins the blocks that are there. */
export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
