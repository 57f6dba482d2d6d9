// A spreadsheet runs a cell that starts like a formula, and an apostrophe in front makes it text.
// Cells that already look escaped get one more, so that unescapeCell() is an exact inverse.
export const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** @param {string} text */
export const unescapeCell = (text) => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);
