// A post is published only if something says so, and nothing says otherwise.
import { readDate } from "./dates.mjs";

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

/**
 * `isWithheld` says that a post is a draft for a reason that its owner should hear of.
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
    (isShown && !isPublished && (isClosed || isStated)) || all("status").some((value) => WITHHELD.test(value));
  return { status: isPublished ? "published" : "draft", isWithheld, unknown };
}
