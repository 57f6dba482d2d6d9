// What in HTML is known to hide text, and what is known not to. All the rest is a doubt, since we cannot see the old site's styles.

/** @param {string} names */
const oneOf = (names) => new RegExp(`^(${names.split(/\s+/).join("|")})$`, "i");

const NEVER_SHOWN = oneOf("script style noscript template form svg canvas object title");
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)|(opacity|font-size)\s*:\s*0(?![.\d])/i;

const PLAIN_TAG =
  oneOf(`a abbr article aside audio b blockquote br caption center cite code col colgroup dd del div dl dt em embed
  figcaption figure footer h[1-6] header hr i iframe img input ins kbd li main mark ol p picture pre q s samp section small source span
  strike strong sub sup table tbody td tfoot th thead time tr u ul var video`);
const PLAIN_ATTRIBUTE =
  oneOf(`align allow\\w* alt aria-\\w+ border cell\\w+ checked cite class colspan controls data-(align|fn|id|lang|src|type)
  datetime decoding dir disabled frameborder height href id lang loading markdown name rel role rowspan scope sizes src srcset start style
  target title type width`);
const PLAIN_CLASS =
  oneOf(`(wp-(block|image|element|caption|embed)|kg|size|has|is|lang|language|attachment|footnotes?)(-.*)? align\\w+ caption
  fn highlight`);
const PLAIN_STYLE =
  oneOf(`aspect-ratio border.* float font-(family|style|weight) height list-style.* object-fit padding.* text-(align|decoration.*)
  vertical-align white-space width`);

/** The block editor's and Ghost's marks around ordinary content. A plugin's block has a slash in its name, and one that ends in a slash is drawn by the server. */
const PLAIN_COMMENT =
  /^\s*(\/wp:\S+|wp:[\w-]+( \{[^]*\})?|wp:(separator|spacer) [^]*|kg-card-(begin|end):.*|more|nextpage|noteaser|)\s*$/;

/** @param {HTMLElement} node */
export const isHidden = (node) =>
  NEVER_SHOWN.test(node.nodeName) || node.hasAttribute("hidden") || HIDING_STYLE.test(node.getAttribute("style") ?? "");

/** The first thing about an element that could have hidden it, for all we know. @param {HTMLElement} node */
export function unknownIn(node) {
  const tag = node.nodeName.toLowerCase();
  if (!PLAIN_TAG.test(tag)) return `<${tag}>`;
  // A highlighter's classes are its own affair.
  if (node.closest("pre")) return undefined;
  /** @type {(name: string, separator: RegExp) => string[]} */
  const parts = (name, separator) =>
    (node.getAttribute(name) ?? "")
      .split(separator)
      .map((part) => part.replace(/:[^]*/, "").trim())
      .filter(Boolean);
  const unknown =
    Array.from(node.attributes, ({ name }) => name).find((name) => !PLAIN_ATTRIBUTE.test(name)) ??
    parts("class", /\s+/).find((name) => !PLAIN_CLASS.test(name) || /hid(e|den)|private|member|gated/i.test(name)) ??
    parts("style", /;/).find((name) => !PLAIN_STYLE.test(name));
  return unknown && `${unknown} on <${tag}>`;
}

/** The comments that held something, which converting drops. @param {string} html */
export const tellingComments = (html) =>
  Array.from(html.matchAll(/<!--([^]*?)(?:-->|$)/g), ([, text = ""]) => text).filter(
    (text) => !PLAIN_COMMENT.test(text) || /"\w*(visibility|hide|hidden)\w*":/i.test(text),
  );
