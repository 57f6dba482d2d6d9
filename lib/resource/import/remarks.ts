import { msg } from "../../i18n/marks.mjs";

const ROWS_NAMED = 5;
const AND = new Intl.ListFormat("en");

/** What a person should know of rows that are good all the same. Each sentence is said once, with the rows that it is about. */
export class Remarks {
  private rowsOf = new Map<string, { first: number[]; count: number }>();

  add(sentence: string, row: number) {
    const rows = this.rowsOf.get(sentence) ?? { first: [], count: 0 };
    if (rows.count++ < ROWS_NAMED) rows.first.push(row);
    this.rowsOf.set(sentence, rows);
  }

  inWords = () =>
    [...this.rowsOf].map(([sentence, { first, count }]) => {
      const more = count > ROWS_NAMED ? [`${(count - ROWS_NAMED).toLocaleString("en")} more`] : [];
      return `${count > 1 ? msg("Rows") : msg("Row")} ${AND.format([...first.map(String), ...more])}: ${sentence}`;
    });
}
