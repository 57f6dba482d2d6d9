import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { msg } from "../i18n/marks.mjs";

/** The root of a document that has no DTD. The parser expands no entity of its own, but the one that checks signatures might. */
export function rootOf(xml: string) {
  if (/<!(DOCTYPE|ENTITY)/i.test(xml)) throw new Error(msg("The XML has a DTD."));
  try {
    return parseXml(xml.trim()).root!;
  } catch (cause) {
    throw new Error(msg("The XML is not valid. {detail}", { detail: (cause as Error).message.split("\n")[0] }), {
      cause,
    });
  }
}

export const nameOf = ({ name }: XmlElement) => name.replace(/.*:/, "");

const childrenOf = ({ children }: XmlElement) => children.filter((node) => node instanceof XmlElement);

/** The elements at a path such as "Subject/NameID", whatever their namespaces' prefixes. */
export const at = (parent: XmlElement, path: string) =>
  path
    .split("/")
    .reduce((found, name) => found.flatMap(childrenOf).filter((child) => nameOf(child) === name), [parent]);

/** Those of a name at any depth, the root included. */
export const anywhere = (element: XmlElement, name: string): XmlElement[] => [
  ...(nameOf(element) === name ? [element] : []),
  ...childrenOf(element).flatMap((child) => anywhere(child, name)),
];
