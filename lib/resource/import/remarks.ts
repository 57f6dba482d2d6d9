import { english } from "../../i18n/english.mjs";
import { msg } from "../../i18n/marks.mjs";

const ROWS_NAMED = 5;

/** Warnings about rows that are still imported. Each is listed once, with the rows that it applies to. */
export class Remarks {
  private rowsOf = new Map<string, { first: number[]; count: number }>();

  add(sentence: string, row: number) {
    const rows = this.rowsOf.get(sentence) ?? { first: [], count: 0 };
    if (rows.count++ < ROWS_NAMED) rows.first.push(row);
    this.rowsOf.set(sentence, rows);
  }

  inWords = () =>
    [...this.rowsOf].map(([sentence, { first, count }]) => {
      const [rows, values] = [first.map(String), { reason: sentence, count: count - ROWS_NAMED }];
      if (count > ROWS_NAMED)
        return english("Rows {rows}, and {count, number} more: {reason}", { ...values, rows: rows.join(", ") });
      if (count === 1) return msg("Row {rows}: {reason}", { ...values, rows: rows[0] });
      return msg(count === 2 ? "Rows {rows} and {last}: {reason}" : "Rows {rows}, and {last}: {reason}", {
        ...values,
        last: rows.pop(),
        rows: rows.join(", "),
      });
    });
}
