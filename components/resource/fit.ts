// Which of a table's columns are shown at which width. Those that do not fit are still on the row's page.
import type { Column } from "./view";

/** From these widths of its table on, in rem, each class shows its column. globals.css has the same numbers. */
const STEPS = [36, 44, 52, 60, 70, 82, 98];
const [NAME_REM, CELL_REM, LETTER_REM] = [18, 1.5, 0.45];

type Described = Pick<Column<Record<string, unknown>>, "label" | "as" | "options" | "from" | "listed"> & {
  name: string;
};

/** How much a column matters, from 0 for the most, and about how many letters it takes. */
function sizeUp({ name, as, options, from, listed }: Described): [rank: number, letters: number] {
  if (as === "counter") return [0, 5];
  if (options) return [1, Math.max(...options.map(({ length }) => length)) + 2];
  if (from === "members") return [2, 15];
  if (name === "created_at") return [7, 13];
  if (as === "date" || as === "money" || as === "boolean" || as === "number") return [3, as === "boolean" ? 6 : 12];
  if (as === "datetime") return [3, 29];
  if (listed) return [5, 14];
  return as ? [6, as === "files" ? 8 : 22] : [4, 18];
}

/** The class of each column after the first, by its name. Those in `wanted`, such as the one that sorts, come first. */
export function fitClasses(columns: Described[], wanted: string[]) {
  const rankOf = (column: Described) => (wanted.includes(column.name) ? -1 : sizeUp(column)[0]);
  let used = NAME_REM;
  return new Map(
    columns
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .map((column) => {
        used += CELL_REM + LETTER_REM * Math.max(sizeUp(column)[1], column.label.length);
        const step = STEPS.findIndex((rem) => used <= rem);
        return [column.name, step ? `fits-${step < 0 ? STEPS.length : step + 1}` : undefined];
      }),
  );
}
