/** Pads the cells so that they line up, and leaves out a column that is empty throughout. */
export function alignedRows(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach(({ length }, column) => (widths[column] = Math.max(widths[column] ?? 0, length)));
  return rows.map((row) =>
    row
      .flatMap((cell, column) => (widths[column] > 0 ? cell.padEnd(widths[column]) : []))
      .join('  ')
      .trimEnd(),
  );
}
