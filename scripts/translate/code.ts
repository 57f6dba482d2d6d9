// Finds the messages in one TypeScript file.
import ts from "typescript";
import { messageOfWording } from "@/lib/audit/wording";
import { sentence } from "@/lib/format";
import type { Context } from "@/lib/i18n/files";
import { nodesIn } from "../generate/place";

export interface Found {
  context: Context;
  english: string;
  /** Whether it reaches a page as finished English, and must be recognized there. */
  isFinished?: boolean;
  line: number;
}

/** The text of a literal, or those of the literals that a condition chooses from. */
function textsOf(node?: ts.Node): string[] {
  if (!node) return [];
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(textsOf);
  if (ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)$/.test(node.operatorToken.getText()))
    return [node.left, node.right].flatMap(textsOf);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(textsOf);
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isJsxExpression(node);
  return isWrapper ? textsOf(node.expression) : [];
}

const valuesOf = (node: ts.Node) =>
  ts.isObjectLiteralExpression(node)
    ? node.properties.filter(ts.isPropertyAssignment).flatMap(({ initializer }) => textsOf(initializer))
    : [];

const keysOf = (node: ts.Node) =>
  ts.isObjectLiteralExpression(node) ? node.properties.flatMap(({ name }) => name?.getText() ?? []) : [];

/** Lists of messages to which forks add lines. Marking each line would make their upgrades conflict. */
const UNMARKED: Record<string, string> = {
  "components/workspaces/members.tsx": "LABELS",
  "lib/auth/events.ts": "EVENTS",
};

/** Forms that translate the labels of the fields in them. */
const FORMS = /^(Editor|FormPage)$/;
const isInForm = (node: ts.Node) =>
  Boolean(
    ts.findAncestor(node, (outer) => ts.isJsxElement(outer) && FORMS.test(outer.openingElement.tagName.getText())),
  );

export function messagesIn(path: string, text: string): Found[] {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const nodes = nodesIn(file);
  const resolved = (node?: ts.Node) =>
    node && ts.isIdentifier(node)
      ? nodes.filter(ts.isVariableDeclaration).find(({ name }) => name.getText() === node.text)?.initializer
      : node;
  const sentences = (texts: string[], isFinished?: boolean) =>
    texts.map((english) => ({ context: "" as const, english, isFinished }));
  const terms = (texts: string[]) =>
    texts.map((each) => ({ context: "term" as const, english: each.charAt(0).toUpperCase() + each.slice(1) }));
  // What a feature declares is data, which the shared components translate as they show it.
  const isDeclaration = /(\/feature\.ts|\/cards\.ts|-view\.tsx|\(sharing\)\/.*page\.tsx)$/.test(path);

  const hasFields = /^import (\* as |\{[^}]*\b)field\b/m.test(text);

  function inCall({ expression, arguments: [first, second] }: ts.CallExpression) {
    const callee = expression.getText();
    if (/^(t|t\.rich|t\.template|pageTitle)$/.test(callee)) return sentences(textsOf(first));
    if (/^(msg|english)$/.test(callee)) return sentences(textsOf(first), Boolean(second));
    if (callee.startsWith("field.") && !hasFields) return [];
    if (callee === "field.choice") return terms([...textsOf(first), ...textsOf(resolved(second)).map(sentence)]);
    return /^(term|t\.term|notFoundError|line|multiline|field\.\w+)$/.test(callee) ? terms(textsOf(first)) : [];
  }

  function inProperty(name: string, value: ts.Node) {
    if (
      /^(label|noun)$/.test(name) ||
      (name === "name" && path.endsWith("/plans.ts")) ||
      (isDeclaration && /^(title|group)$/.test(name))
    )
      return terms(textsOf(value));
    if (/^(wording|\w+_WORDING)$/.test(name)) {
      const wordings = valuesOf(value).map(messageOfWording);
      return [
        ...sentences(wordings.map(({ english }) => english)),
        ...terms(wordings.flatMap(({ nouns }) => Object.values(nouns))),
      ];
    }
    if (UNMARKED[path] === name) return sentences(valuesOf(value));
    if (name === "tagline") return sentences(textsOf(value));
    if (isDeclaration && name === "limits") return terms(valuesOf(value));
    if (isDeclaration && name === "parents") return terms(keysOf(value).map(sentence));
    if (isDeclaration && name === "options") return terms(textsOf(resolved(value)).map(sentence));
    return isDeclaration && name === "scopes" ? sentences(valuesOf(value)) : [];
  }

  function inNode(node: ts.Node) {
    if (ts.isCallExpression(node)) return inCall(node);
    if (ts.isPropertyAssignment(node) || (ts.isVariableDeclaration(node) && /^[A-Z_]+$/.test(node.name.getText())))
      return node.initializer ? inProperty(node.name.getText(), node.initializer) : [];
    if (!ts.isJsxAttribute(node) || !isInForm(node)) return [];
    const [name, texts] = [node.name.getText(), textsOf(node.initializer)];
    return name === "label" ? terms(texts) : /^(hint|title|text)$/.test(name) ? sentences(texts) : [];
  }

  return nodes.flatMap((node) =>
    inNode(node)
      .filter(({ english }) => /\p{L}/u.test(english))
      .map((found) => ({ ...found, line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1 })),
  );
}

/** The project's own files that a file imports for more than their types, without their extensions. */
export const importsIn = (text: string) =>
  [...text.matchAll(/^(?:import|export) (?!type )[^;]*?from "([@.][^"]+)"|\bimport\("([@.][^"]+)"\)/gm)].map(
    ([, plain, lazy]) => (plain ?? lazy)!,
  );
