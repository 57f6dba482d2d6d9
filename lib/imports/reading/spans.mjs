// Where a table's merged cells leave gaps. Without them, the values after one would move under other headings.

const MAX_SPAN = 100;

/** @type {WeakMap<Element, { before: number, after: number }>} */
const gaps = new WeakMap();

/** @type {(cell: Element, name: string) => number} */
const span = (cell, name) => Math.min(MAX_SPAN, Math.max(1, Math.trunc(Number(cell.getAttribute(name))) || 1));

/** @param {Element} section */
function measure(section) {
  /** For each column, the first row that no cell above reaches into. @type {number[]} */
  const freeFrom = [];
  for (const [index, row] of Array.from(section.children).entries()) {
    let column = 0;
    for (const cell of Array.from(row.children)) {
      const [start, width] = [column, span(cell, "colspan")];
      while ((freeFrom[column] ?? 0) > index) column++;
      gaps.set(cell, { before: column - start, after: width - 1 });
      for (const end = column + width; column < end; column++) freeFrom[column] = index + span(cell, "rowspan");
    }
  }
}

/** How many empty cells go before this one, and after it. @param {Element} cell */
export function gapsAround(cell) {
  const section = cell.parentElement?.parentElement;
  if (section && !gaps.has(cell)) measure(section);
  return gaps.get(cell) ?? { before: 0, after: 0 };
}
