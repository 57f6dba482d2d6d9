import { IntlMessageFormat } from "intl-messageformat";

/** As msg(), for a message that has a plural. It needs the parser, so keep it out of client components. @type {(text: string, values: Record<string, string | number>) => string} */
export const english = (text, values) => `${new IntlMessageFormat(text, "en").format(values)}`;
