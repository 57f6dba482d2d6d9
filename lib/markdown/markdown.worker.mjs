// Runs in a worker thread, which Node loads without a compiler. Its types are checked all the same.
import { msg } from "../i18n/marks.mjs";
import { sanitize } from "./allow-list.mjs";
import { parse as tokensOf, toHtml } from "./dialect.mjs";

export { sanitize };

/** @typedef {{ maxDepth: number, maxElements: number }} Limits */

/**
 * Parsing is cheap and sanitizing is not, so the limits are checked in between.
 * @param {string} source
 * @param {Limits} limits
 */
function parse(source, { maxDepth, maxElements }) {
  const tokens = tokensOf(source);
  let depth = 0;
  let elements = 0;
  let linkBytes = 0;
  for (const token of tokens.flatMap((block) => block.children ?? block)) {
    depth += token.nesting;
    if (token.nesting >= 0 && token.type !== "text") elements++;
    if (depth > maxDepth)
      return { problem: msg("Formatting can be nested at most {max} levels deep.", { max: maxDepth }) };
    // A reference link repeats its address at each use, so a short text can expand without end.
    linkBytes += String(token.attrs ?? "").length;
    if (linkBytes > 1_000_000) return { problem: msg("A text's links can add up to at most 1 MB.") };
  }
  if (elements <= maxElements) return { tokens };
  return {
    problem: msg("A text can have at most {max} lines and formatted parts.", {
      max: maxElements.toLocaleString("en"),
    }),
  };
}

/**
 * @param {{ source: string, limits: Limits }} input
 * @returns {{ html: string } | { problem: string }}
 */
export function render({ source, limits }) {
  const { tokens, problem } = parse(source, limits);
  return tokens ? { html: sanitize(toHtml(tokens)) } : { problem };
}

/** @param {{ sources: string[], limits: Limits }} input */
export const problems = ({ sources, limits }) => sources.map((source) => parse(source, limits).problem);
