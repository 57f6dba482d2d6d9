// All that rendered Markdown may hold, whatever the parser and its plugins make.
import createDOMPurify from "dompurify";
import { JSDOM } from "jsdom";

/** Every id begins so, and none of the page's own does. A heading therefore cannot stand in for an element or a global. */
export const ID_PREFIX = "user-content-";
export const ADDRESS = /^(?:https?:\/\/|mailto:|tel:|#|\/(?![/\\]))/i;
export const OWN_FILE = /^\/api\/files\/[\da-f-]{36}$/;

// The page's own classes would let a text cover the page, or pass for part of it.
const CLASS = /^(hljs-[\w-]+|language-[\w+#-]+|footnotes?(-\w+)?|task-list-item|table-scroll|callout)$/;

const BLOCKS = "p br hr h1 h2 h3 h4 h5 h6 pre blockquote ul ol li div section table thead tbody tr th td";
const PLAIN_ATTRIBUTES = ["start", "align", "dir", "tabindex", "type", "checked"];
const ALLOW_LIST = {
  ALLOWED_TAGS: `${BLOCKS} strong em s code span sup a img input`.split(" "),
  ALLOWED_ATTR: ["href", "title", "src", "alt", "id", "class", ...PLAIN_ATTRIBUTES],
  ADD_URI_SAFE_ATTR: PLAIN_ATTRIBUTES,
  ALLOWED_URI_REGEXP: ADDRESS,
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
};

const purifier = createDOMPurify(new JSDOM("").window);

purifier.addHook("uponSanitizeAttribute", (_node, attribute) => {
  const { attrName: name, attrValue: value } = attribute;
  if (name === "class") {
    attribute.attrValue = value
      .split(" ")
      .filter((each) => CLASS.test(each))
      .join(" ");
    attribute.keepAttr = attribute.attrValue !== "";
  }
  if (name === "id") attribute.keepAttr = value.startsWith(ID_PREFIX);
  if (name === "tabindex") attribute.keepAttr = value === "0";
  // DOMPurify lets images keep data: URLs whatever the allow-list says.
  if (name === "src") attribute.keepAttr = OWN_FILE.test(value);
});

purifier.addHook("afterSanitizeAttributes", (node) => {
  if (node.tagName === "A") node.setAttribute("rel", "nofollow noopener noreferrer ugc");
  if (node.tagName !== "INPUT") return;
  // The only control is a task's box, and nobody can type into that.
  node.setAttribute("type", "checkbox");
  node.setAttribute("disabled", "");
  node.setAttribute("aria-label", node.hasAttribute("checked") ? "Done" : "To do");
});

/** @param {string} html */
export const sanitize = (html) => purifier.sanitize(html, ALLOW_LIST);
