// A post is published only if something says so, and nothing says otherwise.
import { readDate } from "./dates.mjs";
import { plainName } from "./fields.mjs";

const PUBLIC = /^(published|publish)$/;
const DRAFT = /^drafts?$/;
const WITHHELD =
  /^(pending( review)?|future|scheduled|private|protected|hidden|unlisted|unpublished|archived?|trash(ed)?|deleted|auto-draft|inherit|sent|(in )?review)$/;
const YES = /^(true|yes|y|1|on)$/;
const NO = /^(false|no|n|0|off)$/;

/** Whether Hugo's `build` or `cascade`, as JSON, keeps pages off the site. @param {string} settings */
export const keepsBack = (settings) => /"(render|list)":"?(never|false|link)|"(draft|headless)":"?true/i.test(settings);

/** What Ghost, Jetpack and WordPress's plugins for members put before a part that is not for everyone. */
export const PAYWALL =
  /<!--[^>]{0,40}(paywall|members-only|kg-gated|premium-content|restrict)|\[(restrict\w*|members?\w*|private|protected|hide|logged[_-]?in|is_paid|mepr\S*|pmpro\S*|s2if\w*|wcm_restrict|ms-protect\S*)[\s\]](?!\()/i;

/** @param {string} value */
const plain = (value) => value.normalize("NFKC").trim().toLowerCase();

/** @param {string} value */
export const isKnownStatus = (value) => [PUBLIC, DRAFT, WITHHELD].some((kind) => kind.test(plain(value)));

const CLOSES =
  /member|subscrib|paid|paywall|premium|restrict|private|protect|secret|hidden|internal|confidential|gated|locked/;
const OPENS = /^(is)?(visible|live|active|enabled|listed|show)$/;
/** Fields that only say what a post is about, or how it looks. */
const DESCRIBES =
  /^(post)?(id|uuid|guid|slug|url|link|permalink|canonical(url)?|alias(es)?|redirectfrom|authors?(id|name)?|description|summary|(custom)?excerpt|subtitle|keywords|lang(uage)?|locale|weight|order|toc|math|comments|featured|version|views|wordcount|readingtime|seo.*|meta(title|description))$/;
/** These do too, unless their value says otherwise. */
const SORTS = /^(post)?(tags?|categor(y|ies)|categoriesandtags|series|topics?|layout|template|type)$/;

/** What a field that we do not import may have done on the old site. @type {(name: string, value: string) => "hides" | "unknown" | undefined} */
export function effectOf(name, value) {
  const [field, text] = [plainName(name), plain(value)];
  if (/^(|null|~|\[\]|\{\})$/.test(text) || DESCRIBES.test(field)) return undefined;
  if (SORTS.test(field)) return CLOSES.test(text) || /draft|unlisted/.test(text) ? "unknown" : undefined;
  if (OPENS.test(field)) return YES.test(text) ? undefined : "hides";
  if (CLOSES.test(field) && NO.test(text)) return undefined;
  return CLOSES.test(field) && (YES.test(text) || /only$/.test(field)) ? "hides" : "unknown";
}

/**
 * `wasLive` says that its old site had it published, if only for some readers. `isWithheld` says that a post is a draft for a reason that its owner should hear of.
 * @param {(field: import("./fields.mjs").FieldName) => string[]} given Each value of a field that is not empty.
 * @param {string} [date] When it is published.
 */
export function statusOf(given, date) {
  /** @param {import("./fields.mjs").FieldName} field */
  const all = (field) => given(field).map(plain);
  /** @param {string | undefined} time */
  const isAhead = (time) => Date.parse(time ?? "") > Date.now();
  const unknown = given("status").find((value) => !isKnownStatus(value));
  const isStated = all("status").some((value) => PUBLIC.test(value));

  const isShown =
    isStated || all("is_published").some((value) => YES.test(value)) || all("is_draft").some((value) => NO.test(value));
  const isDraft =
    all("status").some((value) => !PUBLIC.test(value)) ||
    all("is_published").some((value) => !YES.test(value)) ||
    all("is_draft").some((value) => !NO.test(value));
  const isClosed =
    all("is_hidden").some((value) => !NO.test(value)) ||
    all("password").length > 0 ||
    all("build").some(keepsBack) ||
    all("audience").some((value) => !/^(public|everyone|all|open)$/.test(value)) ||
    given("expires_at").some((value) => !isAhead(readDate(value).date)) ||
    // A site's generator holds back what is dated ahead.
    (!isStated && isAhead(date));

  const isPublished = isShown && !isDraft && !isClosed;
  const isWithheld =
    (isShown && !isPublished && (isClosed || isStated)) ||
    all("status").some((value) => WITHHELD.test(value)) ||
    all("is_hidden").some((value) => YES.test(value));
  const wasLive = isShown && !isDraft && (isStated || !isAhead(date));
  return { status: isPublished ? "published" : "draft", wasLive, isWithheld, unknown };
}
