import { Readable } from "node:stream";
import { parse } from "csv-parse";

const CHUNK_BYTES = 64 * 1024;

/** In pieces, so that the parser does not hold every row at once. @param {Buffer} bytes */
function* chunksOf(bytes) {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}

/** @param {string} text @param {string} delimiter @param {boolean} [isLenient] Only the search for the header is. */
export async function* csvRows(text, delimiter, isLenient = false) {
  const parser = parse({
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    // A quote inside a cell that does not begin with one is text, as in Excel.
    relax_quotes: true,
    skip_records_with_error: isLenient,
    // This also refuses text after a closing quote. Without it, a quote left open would silently join two rows.
    trim: true,
  });
  let number = 0;
  for await (const row of Readable.from(chunksOf(Buffer.from(text))).pipe(parser))
    yield { row: /** @type {string[]} */ (row), number: ++number };
}
