/**
 * One record of a file, before its values are judged.
 * @typedef {object} Entry
 * @property {string} where
 * @property {[name: string, value: unknown][]} cells
 * @property {[name: string, value: unknown][]} [others] Settings that are not fields of a post, but could hide it.
 * @property {string[]} [doubts] The kinds of note that were made about it while it was read.
 * @property {string[]} [hosts] Where its site's own files were served from.
 * @property {boolean} [findsByName] Whether its tool finds a file by its name alone.
 * @property {string} [problem]
 * @property {"notes" | "blog"} [from] A program wrote it, so what we cannot read is passed over with a note.
 *   In a table or a list, which a person can mend, that stops the import.
 * @property {string} [title] What serves if no cell gives one.
 * @property {string} [date] The same.
 * @property {boolean} [hasHeading] Whether that title was written in the file, and not only its name.
 */

const SPELLINGS = {
  title: /^(post)?title$|^headline$/,
  body: /^(post)?(body|content)(markdown)?$|^(text|markdown)$/,
  html: /^(body|content)?html$/,
  status: /^(post)?status$/,
  created_at: /^(created(at|on|date|time)?|(post)?date(gmt)?|datecreated|creationdate)$/,
  published_at: /^pub(lish(ed)?|lication)?(date|datetime|at|on)$|^datepublished$/,
  updated_at: /^(post|last|date)?(updated|modified|edited|lastmod)(at|on|date|time|gmt)?$|^moddatetime$/,
  is_published: /^(is)?(published|publish|public)$/,
  is_draft: /^(is)?draft$/,
  is_hidden: /^(is)?(private|hidden|unlisted|secret|protected|passwordprotected|deleted|trashed|headless)$/,
  // Hugo's settings for a page, and for all the pages below one.
  build: /^build$/,
  cascade: /^cascade$/,
  password: /^(post)?password$/,
  audience: /^(post)?(visibility|audience|access)$/,
  expires_at: /^(expiry|unpublish)date$/,
};

/** @typedef {keyof typeof SPELLINGS} FieldName */

const FIELDS = /** @type {FieldName[]} */ (Object.keys(SPELLINGS));

/** @param {string} heading */
export const plainName = (heading) =>
  heading
    .slice(0, 60)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** @param {string} heading */
export function fieldFor(heading) {
  const plain = plainName(heading);
  return FIELDS.find((field) => SPELLINGS[field].test(plain));
}

/** @param {unknown} value @returns {value is Record<string, unknown>} */
export const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
