// Marks for English that is translated later, where it is shown. `npm run translate` finds them. docs/languages.md says when to use each.

/**
 * A sentence such as an error's, with its `{blanks}` filled in. It stays English in logs and in the API.
 * @param {string} text
 * @param {Record<string, string | number | null | undefined>} [values]
 */
export const msg = (text, values) => (values ? text.replace(/\{(\w+)\}/g, (_blank, name) => `${values[name]}`) : text);

/**
 * What something is called: a kind of row, a field, or one of a field's values. A list marks each.
 * @template {string | string[]} Text
 * @param {Text} text
 */
export const term = (text) => text;
