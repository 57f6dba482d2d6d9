// Shows why a search matched. The database decides what matches: this follows it closely enough to point at the words.
import { plainExcerpt } from "../format";

const JOINERS = "\\-‐'’._·\\u00ad\\u0640\\u200b-\\u200d";
const UNSPACED = /[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff\u1100-\u11ff]/;

/** Letters that search takes for the same, and that Unicode does not take apart. */
const ALIKE = ["ss ß", "ae æ", "oe œ", "o ø", "l ł", "d đ", "i ı", "ي ى ی", "ك ک", "ه ة"].map((set) => set.split(" "));
const PLAIN = new Map(ALIKE.flatMap(([plain, ...others]) => others.map((other) => [other, plain!])));

function patternOf(word: string) {
  const between = `[\\p{M}${JOINERS}]{0,4}`;
  const letters = [...word].map((letter) => PLAIN.get(letter) ?? letter).join("");
  const parts = letters.match(/ss|ae|oe|./gu)!.map((part) => {
    const others = ALIKE.find(([plain]) => plain === part)?.slice(1) ?? [];
    return `(?:${[[...part].join(between), ...others].join("|")})`;
  });
  return `${parts.join(between)}\\p{M}*`;
}

/** What finds a query's words in a title and in a body, each decomposed. In a body, a word matches only at its start. */
export function finderOf(query: string) {
  const plain = query
    .slice(0, 200)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}|\u0640/gu, "");
  const wordsIn = (text: string) => text.match(/[\p{L}\p{N}]+/gu) ?? [];
  const joined = wordsIn(plain.replace(new RegExp(`[${JOINERS}]`, "gu"), ""));
  // The pieces of "e-mail" are looked for too, but not one as short as its "e".
  const words = [...new Set([...joined, ...wordsIn(plain).filter((word) => word.length > 2)])];
  const finder = (isInside: (word: string) => boolean) => {
    const patterns = words.map((word) => (isInside(word) ? "" : "(?<![\\p{L}\\p{N}\\p{M}])") + patternOf(word));
    return new RegExp(`(${patterns.join("|") || "(?!)"})`, "iu");
  };
  return {
    title: finder((word) => word.length > 2 || UNSPACED.test(word)),
    body: finder((word) => UNSPACED.test(word)),
  };
}

/** The text in pieces, of which every second one is a match. */
export const piecesOf = (text: string, finder: RegExp) =>
  text
    .normalize("NFD")
    .split(finder)
    .map((piece) => piece.normalize());

/** The plain words around a body's first match, or else its first. */
export function passageOf(body: string, finder: RegExp) {
  const text = body.normalize("NFD");
  const at = Math.max(0, text.search(finder));
  const line = Math.max(text.lastIndexOf("\n", at) + 1, at - 300);
  const words = plainExcerpt(text.slice(line, at + 300).toWellFormed());
  // Little goes before it, so that it shows on a phone too.
  const from = Math.max(0, words.search(finder) - 20);
  const passage = from ? words.slice(from).replace(/^\S{0,15} /, "") : words;
  return `${line || from ? "… " : ""}${passage.slice(0, 200).toWellFormed()}`;
}
