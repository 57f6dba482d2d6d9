// Names a file that we do not read for what it is, with what to do instead.
import { fileTypeFromBuffer } from "file-type";
import { msg } from "../../i18n/marks.mjs";

/** By what the bytes are. @type {[RegExp, string][]} */
const BINARY = [
  [/^(doc[xm]?|dot[xm])$/, msg("It is a Word document. Save or export it as Markdown.")],
  [/^(xls[xm]?|xlt[xm])$/, msg("It is an Excel workbook. Save it as CSV.")],
  [/^(ods|numbers)$/, msg("It is a spreadsheet. Save it as CSV.")],
  [/^(odt|pages|rtf)$/, msg("It is a word processor's document. Save or export it as Markdown.")],
  [/^(ppt[xm]?|odp|key)$/, msg("It is a presentation. Save or export it as Markdown.")],
  [/^cfb$/, msg("It is an old Word or Excel file. Save it as Markdown or CSV.")],
  [/^epub$/, msg("It is an EPUB book. Save or export it as Markdown.")],
  [/^pdf$/, msg("It is a PDF, whose text we do not read. Attach it to a post instead.")],
  [/^(tar|gz|tar\.gz|bz2|xz|7z|rar|zst)$/, msg("It is a {type} archive. Make a zip instead.", { type: "%" })],
  [/^sqlite$/, msg("It is a database. Export the posts as CSV or JSON.")],
];

/** By how the text begins, or by its name. @type {[RegExp, string][]} */
const TEXT = [
  [/^\s*(<[^]*)?<en-export/, msg("It is an export from Evernote. Save or export it as Markdown.")],
  [
    /^\s*<[^]*<feed[\s>]/,
    msg("It is an Atom feed, as Blogger exports. Import it into WordPress, and export it from there."),
  ],
  [/^\s*<[^]*<rss[\s>]/, msg("It is an RSS feed, not an export from WordPress. There, choose Tools, then Export.")],
  [/^\s*<(!doctype html|html)|\0.*\.html?$/i, msg("It is an HTML page. Export as Markdown instead.")],
  [/^\s*<(\?xml|svg|opml)/, msg("It is XML, but not an export from WordPress.")],
  [
    /\0.*\.(rst|org|adoc|asciidoc|tex|textile|ipynb)$/i,
    msg("It is written in another markup ({type}). Convert it to Markdown.", { type: "%" }),
  ],
  [/\0.*\.sql$/i, msg("It is a dump of a database. Export the posts as CSV or JSON.")],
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
      ? msg(
          media === "video"
            ? "It is a video file ({type}), with no post that links to it."
            : media === "audio"
              ? "It is an audio file ({type}), with no post that links to it."
              : "It is an image file ({type}), with no post that links to it.",
          { type: ext.toUpperCase() },
        )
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
    return msg(
      "It is an export from Medium, which is not supported. Import it into WordPress or Ghost, and export it from there.",
    );
  if (names.some((name) => /\.html?$/i.test(name)))
    return msg("It is a zip of HTML pages, which is not supported. Export as Markdown instead.");
}
