// For a fork's own importer. The code is in reading/, which a worker thread can load.
import { type Entry, fieldFor } from "./reading/fields.mjs";
import { markdownEntry as entryOf } from "./reading/markdown.mjs";

export { csvEntries } from "./reading/csv.mjs";
export { type Entry, fieldFor, type FieldName } from "./reading/fields.mjs";
export { jsonEntries } from "./reading/json.mjs";

/** A Markdown file's entry, with a title among its cells. */
export function markdownEntry(text: string, fileName: string): Entry {
  const { cells, title } = entryOf(text, fileName);
  const hasTitle = cells.some(([name]) => fieldFor(name) === "title");
  return { where: "", cells: hasTitle ? cells : [["title", title], ...cells] };
}
