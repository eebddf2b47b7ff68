// What a spreadsheet adds to the rows that it saves.

/** Without the empty cells that make every row as long as the longest. */
export function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && ',; \t'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** The cells of a row, without their quotes. Undefined if a quote stands inside a cell. */
export function cellsOf(row: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  let open: string[] | undefined;
  for (const piece of row.split(separator)) {
    const quotes = piece.split('"').length - 1;
    const parts = open ?? [];
    parts.push(piece);
    open = (quotes % 2 === 1) === !open ? parts : undefined;
    if (open) continue;
    const cell = parts.join(separator);
    const inner = cell.trim().slice(1, -1);
    if (!cell.includes('"')) cells.push(cell);
    else if (cell.trim() === `"${inner}"`) cells.push(inner.replaceAll('""', '"'));
    else return undefined;
  }
  return open ? undefined : cells;
}

/** The separator of a row that has quoted cells: the first one outside them. */
export const separatorOf = (row: string): string =>
  /[,;\t]/.exec(row.replace(/"[^"]*"/g, ''))?.[0] ?? ',';
