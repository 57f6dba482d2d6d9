// Keeps a result within what a model can be sent, without hiding that anything was left out.
import { config } from "../config";

const { resultMaxBytes } = config.mcp;
/** Texts up to this length are never cut. Ids, addresses and cursors are among them. */
export const SHORT = 2000;

const MARK = /\[Cut here\. \d+ more characters|\[Continued from character \d+/;

/** Whether a value holds part of a text as if it were the whole. Saving that would lose the rest. */
export const holdsCutText = (value: unknown) => MARK.test(JSON.stringify(value));

function cut(text: string, from: number, length: number) {
  const characters = [...text];
  const [end, left] = [from + length, characters.length - from - length];
  const before = from ? `[Continued from character ${from}.]\n` : "";
  const after = left > 0 ? `\n[Cut here. ${left} more characters: read this one row with text_offset ${end}.]` : "";
  return before + characters.slice(from, end).join("") + after;
}

/** The data as JSON, with its long texts starting at `from` and cut as short as they must be. Nothing, if that is not enough. */
export function fit(data: unknown, from = 0, longest: number = resultMaxBytes) {
  for (let length = longest; length >= SHORT; length = Math.floor(length * 0.7)) {
    const json = JSON.stringify(data, (_name, value) =>
      typeof value === "string" && value.length > SHORT ? cut(value, from, length) : value,
    );
    if (Buffer.byteLength(json) <= resultMaxBytes) return json;
  }
}
