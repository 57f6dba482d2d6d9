// Two megabytes of "[[[[" parse to over a hundred, and overflow the stack of whatever walks them.
export const MAX_JSON_DEPTH = 100;

/** Whether a JSON text has lists or objects nested past the limit. It need not be valid. @param {string} text */
export function isTooDeep(text) {
  for (let at = 0, depth = 0, isInString = false; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') isInString = !isInString;
    else if (isInString) at += mark === "\\" ? 1 : 0;
    else if (mark === "]" || mark === "}") depth--;
    else if ((mark === "[" || mark === "{") && ++depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}
