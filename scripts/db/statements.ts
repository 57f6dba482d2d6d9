// Splits a script of SQL into its statements, with Postgres's own parser.
import { type Node, parse, type ParseResult } from "libpg-query";

export interface Statement {
  node: Node;
  /** Without the comments before it, and without its semicolon. */
  text: string;
  line: number;
  /** The comment lines directly above the statement, or above the part of it that the parser places at `location`. */
  commentAbove(location?: number): string;
}

const SPACE_AND_COMMENTS = /^(\s|--.*|\/\*[^]*?\*\/)*/;

function commentAtEnd(text: string) {
  const lines = text.split("\n").map((line) => line.trim());
  // Something else comes first on this line, and the comment is about that.
  if (lines.pop()) return "";
  return lines.slice(lines.findLastIndex((line) => !/^--(?! migrate:)/.test(line)) + 1).join("\n");
}

export async function statementsOf(script: string): Promise<Statement[]> {
  if (!script.trim()) return [];
  const { stmts = [] }: ParseResult = await parse(script);
  // The parser counts in bytes.
  const bytes = Buffer.from(script);
  return stmts.map(({ stmt, stmt_location: start = 0, stmt_len: length }) => {
    const whole = bytes.toString("utf8", start, length ? start + length : undefined);
    const lead = SPACE_AND_COMMENTS.exec(whole)![0];
    const before = bytes.toString("utf8", 0, start) + lead;
    return {
      node: stmt!,
      text: whole.slice(lead.length).trimEnd(),
      line: before.split("\n").length,
      commentAbove: (location) => commentAtEnd(location === undefined ? before : bytes.toString("utf8", 0, location)),
    };
  });
}
