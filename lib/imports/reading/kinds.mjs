// Names a file that we do not read for what it is, with what to do instead.
import { fileTypeFromBuffer } from "file-type";
import { msg } from "../../i18n/marks.mjs";

const SAVE = msg("Save or export it as Markdown.");

/** By what the bytes are. @type {[RegExp, string][]} */
const BINARY = [
  [/^(doc[xm]?|dot[xm])$/, `a Word document. ${SAVE}`],
  [/^(xls[xm]?|xlt[xm])$/, "an Excel workbook. Save it as CSV."],
  [/^(ods|numbers)$/, "a spreadsheet. Save it as CSV."],
  [/^(odt|pages|rtf)$/, `a word processor's document. ${SAVE}`],
  [/^(ppt[xm]?|odp|key)$/, `a presentation. ${SAVE}`],
  [/^cfb$/, "an old Word or Excel file. Save it as Markdown or CSV."],
  [/^epub$/, `an EPUB book. ${SAVE}`],
  [/^pdf$/, "a PDF, whose text we do not read. Attach it to a post instead."],
  [/^(tar|gz|tar\.gz|bz2|xz|7z|rar|zst)$/, "a % archive. Make a zip instead."],
  [/^sqlite$/, "a database. Export the posts as CSV or JSON."],
];

/** By how the text begins, or by its name. @type {[RegExp, string][]} */
const TEXT = [
  [/^\s*(<[^]*)?<en-export/, `an export from Evernote. ${SAVE}`],
  [/^\s*<[^]*<feed[\s>]/, "an Atom feed, as Blogger exports. Import it into WordPress, and export it from there."],
  [/^\s*<[^]*<rss[\s>]/, "an RSS feed, not an export from WordPress. There, choose Tools, then Export."],
  [/^\s*<(!doctype html|html)|\0.*\.html?$/i, "an HTML page. Export as Markdown instead."],
  [/^\s*<(\?xml|svg|opml)/, "XML, but not an export from WordPress."],
  [/\0.*\.(rst|org|adoc|asciidoc|tex|textile|ipynb)$/i, "written in another markup (%). Convert it to Markdown."],
  [/\0.*\.sql$/i, "a dump of a database. Export the posts as CSV or JSON."],
];

/** @type {(bytes: Buffer, name: string) => Promise<string | undefined>} */
export async function whatBinary(bytes, name) {
  const type = await fileTypeFromBuffer(bytes).catch(() => undefined);
  const ext = /\.(pages|numbers|docx|xlsx|pptx|od[tsp]|epub)$/i.exec(name.toLowerCase())?.[1] ?? type?.ext ?? "";
  const known = BINARY.find(([kind]) => kind.test(ext))?.[1].replace("%", ext);
  // The signatures of some kinds are so short that a text can begin with one.
  const media =
    bytes.includes(0) &&
    !/^(fffe|feff)/.test(bytes.toString("hex", 0, 2)) &&
    /^(image|video|audio)/.exec(type?.mime ?? "")?.[1];
  return (
    known ??
    (media
      ? `${media === "video" ? "a" : "an"} ${media} file (${ext.toUpperCase()}), with no post that links to it.`
      : undefined)
  );
}

/** @type {(text: string, name: string) => string | undefined} */
export const whatText = (text, name) =>
  TEXT.find(([kind]) => kind.test(`${text.slice(0, 2000)}\0${name}`))?.[1].replace("%", name.replace(/.*\./, "."));

/** What a zip is, if it gave no posts and its names tell. @type {(names: string[]) => string | undefined} */
export function whatZip(names) {
  // Medium names each story by its date, its title and its id.
  if (names.some((name) => /(^|\/)posts\/(draft|\d{4}-\d\d-\d\d)_[^/]*\.html$/.test(name)))
    return "an export from Medium, which is not supported. Import it into WordPress or Ghost, and export it from there.";
  if (names.some((name) => /\.html?$/i.test(name)))
    return "a zip of HTML pages, which is not supported. Export as Markdown instead.";
}
