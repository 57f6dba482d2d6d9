// Small additions to files that the forker may have edited. TypeScript's own parser finds the place, and nothing else changes.
import ts from "typescript";

/** Gives a file's new text. `wanted` says what it adds, for someone who must do it by hand. */
export type Edit = ((text: string) => string) & { wanted?: string };

export class NoPlace extends Error {}

export function nodesIn(root: ts.Node) {
  const nodes = [root];
  ts.forEachChild(root, (child) => void nodes.push(...nodesIn(child)));
  return nodes;
}

export const edit = (wanted: string, change: (file: ts.SourceFile) => string): Edit =>
  Object.assign((text: string) => change(ts.createSourceFile("x.tsx", text, ts.ScriptTarget.Latest, true)), { wanted });

const insert = ({ text }: ts.SourceFile, at: number, added: string) => text.slice(0, at) + added + text.slice(at);

export function only<Node>(nodes: Node[]) {
  if (nodes.length !== 1) throw new NoPlace();
  return nodes[0]!;
}

const declarationsOf = (root: ts.Node, name: string) =>
  nodesIn(root).filter(
    (node) =>
      (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) || ts.isBindingElement(node)) &&
      node.name.getText() === name,
  );

/** The first node of a kind in the value of a variable, or of a property in it: "filter.sort". */
export function valueOf<Node extends ts.Node>(file: ts.SourceFile, path: string, is: (node: ts.Node) => node is Node) {
  const [variable = "", property] = path.split(".");
  const declared = only(declarationsOf(file, variable).filter(ts.isVariableDeclaration));
  const holder = property ? only(declarationsOf(declared, property).filter(ts.isPropertyAssignment)) : declared;
  return only(nodesIn(holder).filter(is).slice(0, 1));
}

function append(file: ts.SourceFile, list: ts.Node, items: ts.NodeArray<ts.Node>, item: string) {
  // The comma goes right after the last item, and the new one after any comment on it.
  const isTall = /\n\s*.$/.test(list.getText());
  const text = isTall ? insert(file, list.end - 1, `${item},\n`) : insert(file, items.end, ` ${item}`);
  return items.length && !items.hasTrailingComma
    ? `${text.slice(0, items.at(-1)!.end)},${text.slice(items.at(-1)!.end)}`
    : text;
}

export const intoObject = (name: string, property: string) =>
  edit(`in ${name}:  ${property},`, (file) => {
    const object = valueOf(file, name, ts.isObjectLiteralExpression);
    if (object.properties.some((other) => property.startsWith(`${other.name?.getText()}:`))) throw new NoPlace();
    return append(file, object, object.properties, property);
  });

export const intoArray = (name: string, item: string) =>
  edit(`in ${name}:  ${item},`, (file) => {
    const array = valueOf(file, name, ts.isArrayLiteralExpression);
    return append(file, array, array.elements, item);
  });

/** Adds to a list of columns, ahead of the `version` with which the generator ends it. */
export const intoString = (name: string, columns: string) =>
  edit(`in ${name}:  ${columns}`, (file) => {
    const literal = valueOf(file, name, ts.isStringLiteralLike);
    const text = literal.getText();
    const at = text.search(/(,\s*version\b[^()]*)?.$/s);
    const isLong = text.slice(0, at).split("\n").at(-1)!.length + columns.length > 100;
    return insert(file, literal.getStart() + at, `,${isLong && text.startsWith("`") ? "\n    " : " "}${columns}`);
  });

export const intoElement = (tag: string, element: string) =>
  edit(`in <${tag}>:  ${element}`, (file) => {
    const opening = only(
      nodesIn(file)
        .filter(ts.isJsxOpeningLikeElement)
        .filter((node) => node.tagName.getText() === tag),
    );
    if (ts.isJsxSelfClosingElement(opening))
      return `${file.text.slice(0, opening.end - 2)}>\n${element}\n</${tag}>${file.text.slice(opening.end)}`;
    const { parent } = opening;
    return insert(
      file,
      parent.closingElement.getStart(),
      `\n${element}\n`.slice(/\n\s*$/.test(file.text.slice(0, parent.closingElement.getStart())) ? 1 : 0),
    );
  });

const pagesIn = (file: ts.SourceFile) =>
  file.statements.filter(ts.isFunctionDeclaration).filter((node) => node.getText().startsWith("export default"));

/** Adds an element at the end of what a page returns. It is given the id of the page's row, which is in the variable `row`. */
export const intoPage = (element: (id: string) => string, row: string, needs: string[]) =>
  edit(`at the end of the page:\n${element(`${row}.id`)}`, (file) => {
    const page = only(pagesIn(file));
    const declares = (name: string) => declarationsOf(page, name).some((node) => !ts.isPropertyAssignment(node));
    const holder = [row, "params"].find(declares);
    const returned = page.body?.statements.findLast(ts.isReturnStatement);
    const root = returned && nodesIn(returned).find((node) => ts.isJsxFragment(node) || ts.isJsxElement(node));
    if (!holder || !root || !needs.every(declares)) throw new NoPlace();
    // A thread of comments stays last.
    const thread = root.children.find((node) => /^<\w+Comments\b/.test(node.getText()));
    const end = thread ?? (ts.isJsxFragment(root) ? root.closingFragment : root.closingElement);
    return insert(file, end.getStart(), `${element(`${holder}.id`)}\n`);
  });

/** Adds a declaration at the end, or before the one that is named. Nothing happens if the file has it already. */
export const addStatement = (statement: string, before?: string) =>
  edit(statement, (file) => {
    if (declarationsOf(file, /const (\w+)/.exec(statement)![1]!).some(ts.isVariableDeclaration)) return file.text;
    if (!before) return `${file.text}\n${statement}\n`;
    return insert(file, only(declarationsOf(file, before)).parent.parent.getFullStart(), `\n\n${statement}`);
  });

export const addImport = (name: string, from: string, comment = "") =>
  edit(`import { ${name} } from "${from}";`, (file) => {
    const imports = file.statements.filter(ts.isImportDeclaration);
    const sourceOf = (node: ts.ImportDeclaration) => node.moduleSpecifier.getText().slice(1, -1);
    const lists = imports
      .filter((node) => sourceOf(node) === from)
      .flatMap((node) => nodesIn(node).filter(ts.isNamedImports));
    if (lists.some(({ elements }) => elements.some((element) => element.name.text === name))) return file.text;
    const list = !comment && lists.find(({ parent }) => !parent.getText().startsWith("type "));
    if (list) return append(file, list, list.elements, name);
    // After the last one that sorts before it, and after that one's comment.
    const previous = imports.findLast((node) => !sourceOf(node).startsWith("@/") || sourceOf(node) < from);
    const at = previous ? file.text.indexOf("\n", previous.end) + 1 : (imports[0]?.getStart() ?? 0);
    return insert(file, at, `import { ${name} } from "${from}";${comment}\n`);
  });

/** Adds a name to those that a function takes out of its one argument. */
export const intoParameters = (name: string, parameter: string) =>
  edit(`in the parameters of ${name}:  ${parameter}`, (file) => {
    const pattern = valueOf(file, name, ts.isObjectBindingPattern);
    return declarationsOf(pattern, parameter).length ? file.text : append(file, pattern, pattern.elements, parameter);
  });
