import { expect, test } from "vitest";
import { finderOf, piecesOf } from "./matches";

const marksOf = (query, text) =>
  Object.values(finderOf(query)).flatMap((finder) => piecesOf(text, finder).filter((_piece, index) => index % 2));

test("no character of a search is read as part of a pattern", () => {
  // The full-width forms become the plain ones when a query is normalized.
  for (const mark of "\\^$.*+?()[]{}|/-＊（［＼") {
    expect(marksOf(mark, `one ${mark} two`), mark).toEqual([]);
    expect(marksOf(`${mark}cat${mark}`, "a ca cat dog"), mark).toEqual(["cat", "cat"]);
  }
  for (const query of [".*", "d.g", "[a-z]{3}", "\\w+", "dx?og"]) expect(marksOf(query, "dog"), query).toEqual([]);
});
