import type { Client, DatabaseError } from "pg";

const lineAt = (text: string, index: number) => text.slice(0, index).split("\n").length;

/**
 * The line of a script's error. Postgres gives a position for few errors, so for the rest this finds the statement after
 * the `finished` ones. `sql` must still be in the failed transaction, where Postgres parses what it is sent and runs nothing.
 */
export async function errorLine(sql: Client, text: string, { position }: DatabaseError, finished: number) {
  if (position)
    return [...text]
      .slice(0, Number(position) - 1)
      .join("")
      .split("\n").length;
  const codeOf = (part: string) =>
    sql.query(`select; ${part}`).then(
      () => "",
      ({ code }: DatabaseError) => code,
    );

  let start = 0;
  for (const { index } of text.matchAll(/;/g)) {
    if (!finished) break;
    const part = text.slice(start, index + 1);
    // It ends a statement if that much parses, and if it is not in a comment, where a stray bracket would parse too.
    if ((await codeOf(part)) === "25P02" && (await codeOf(`${part} )`)) === "42601")
      [start, finished] = [index + 1, finished - 1];
  }
  return lineAt(text, start + /^(\s|--.*|\/\*[^]*?\*\/)*/.exec(text.slice(start))![0].length);
}
