// Changes to, and removals from, files that the forker may have edited. As in ./place.ts, the parser finds each place.
import ts from "typescript";
import { edit, nodesIn, NoPlace, only, valueOf } from "./place";

/** Finds the nodes that stand for a field, and says in words where. */
export interface Place {
  where: string;
  find(file: ts.SourceFile): ts.Node[];
}

const isText = (node: ts.Node | undefined, text: string) =>
  node !== undefined && ts.isStringLiteralLike(node) && node.text === text;

/** A place that a file need not have. */
export const ifThere = ({ where, find }: Place): Place => ({
  where,
  find(file) {
    try {
      return find(file);
    } catch (error) {
      if (error instanceof NoPlace) return [];
      throw error;
    }
  },
});

export const propertyOf = (variable: string, name: string): Place => ({
  where: `${name} in ${variable}`,
  find: (file) => [
    only(
      valueOf(file, variable, ts.isObjectLiteralExpression).properties.filter((each) => each.name?.getText() === name),
    ),
  ],
});

export const itemOf = (path: string, text: string): Place =>
  ifThere({
    where: `"${text}" in ${path}`,
    find: (file) => valueOf(file, path, ts.isArrayLiteralExpression).elements.filter((each) => isText(each, text)),
  });

/** The entry of a view's `columns` that has this name. */
export const columnOf = (view: string, name: string): Place => ({
  where: `the column ${name} of ${view}`,
  find: (file) => [
    only(
      valueOf(file, `${view}.columns`, ts.isArrayLiteralExpression).elements.filter(
        (each) =>
          ts.isObjectLiteralExpression(each) &&
          each.properties.some(
            (part) => ts.isPropertyAssignment(part) && part.name.getText() === "name" && isText(part.initializer, name),
          ),
      ),
    ),
  ],
});

/** The element that has an attribute with this text, and whose tag matches. */
export const elementWith = (attribute: string, text: string, tag = /./): Place => ({
  where: `the element with ${attribute}="${text}"`,
  find: (file) => [
    only(
      nodesIn(file)
        .filter(ts.isJsxAttribute)
        .filter((each) => each.name.getText() === attribute && isText(each.initializer, text))
        .map(({ parent }) => parent.parent)
        .filter(({ tagName }) => tag.test(tagName.getText()))
        .map((element) => (ts.isJsxOpeningElement(element) ? element.parent : element)),
    ),
  ],
});

export const statementStarting = (start: string): Place => ({
  where: start,
  find: (file) =>
    nodesIn(file).filter(
      (node) => (ts.isVariableStatement(node) || ts.isExpressionStatement(node)) && node.getText().startsWith(start),
    ),
});

export const identifiers = (name: string): Place => ({
  where: name,
  find: (file) => nodesIn(file).filter((node) => ts.isIdentifier(node) && node.text === name),
});

/** From the last to the first, so that no change moves the next one's place. */
const spliced = (file: ts.SourceFile, nodes: ts.Node[], splice: (text: string, node: ts.Node) => string) =>
  nodes.toSorted((a, b) => b.pos - a.pos).reduce(splice, file.text);

export const rewrite = ({ where, find }: Place, change: (text: string) => string) =>
  edit(`rename ${where}`, (file) =>
    spliced(
      file,
      find(file),
      (text, node) => text.slice(0, node.getStart()) + change(node.getText()) + text.slice(node.end),
    ),
  );

// With a node go its comma, a comment that ends its line, and the marks that `npm run remove` reads.
const BEFORE = /(\{\/\* feature:[\w-]+ \{ \*\/\}\s*)?$/;
const AFTER = /^\s*\{\/\* feature:[\w-]+ \} \*\/\}|^( *,)?( *\/\/.*)?/;

function without(text: string, node: ts.Node) {
  const [before, after] = [text.slice(0, node.getStart()).replace(BEFORE, ""), text.slice(node.end).replace(AFTER, "")];
  return /\n *$/.test(before) && /^ *\r?\n/.test(after) ? before.replace(/\r?\n *$/, "") + after : before + after;
}

/** The imports and destructured parameters that nothing in a file uses. */
function unusedIn(file: ts.SourceFile) {
  const names = nodesIn(file)
    .filter(ts.isIdentifier)
    .map(({ text }) => text);
  return nodesIn(file)
    .filter(
      (node) =>
        ts.isImportSpecifier(node) ||
        (ts.isBindingElement(node) &&
          ts.isParameter(node.parent.parent) &&
          !ts.isFunctionDeclaration(node.parent.parent.parent)),
    )
    .filter((node) => names.filter((name) => name === (node as ts.ImportSpecifier).name.getText()).length === 1);
}

const parse = (text: string) => ts.createSourceFile("x.tsx", text, ts.ScriptTarget.Latest, true);

/** Takes something out, and with it each import and parameter that only it used. */
export const remove = ({ where, find }: Place) =>
  edit(`remove ${where}`, (file) => {
    const [wasUnused, nodes] = [unusedIn(file).map((node) => node.getText()), find(file)];
    // Inside an expression, such as a condition, its removal would leave half a statement.
    if (
      nodes.some(
        (node) =>
          (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node)) &&
          !ts.isJsxElement(node.parent) &&
          !ts.isJsxFragment(node.parent),
      )
    )
      throw new NoPlace();
    let left = parse(spliced(file, nodes, without));
    for (let node; (node = unusedIn(left).find((each) => !wasUnused.includes(each.getText())));) {
      const isLast = ts.isImportSpecifier(node) && node.parent.elements.length === 1 && !node.parent.parent.name;
      left = parse(without(left.text, isLast ? node.parent.parent.parent : node));
    }
    return left.text;
  });

/** Changes the entries of a list of columns for select(). `change` gives "" for one that goes. One must be `column`. */
export const inColumns = (variable: string, column: string, change: (entry: string) => string) =>
  edit(`change ${column} in ${variable}`, (file) => {
    const literal = valueOf(file, variable, ts.isStringLiteralLike);
    const entries = [""];
    let depth = 0;
    for (const letter of literal.getText().slice(1, -1)) {
      depth += Number(letter === "(") - Number(letter === ")");
      if (letter === "," && !depth) entries.push("");
      else entries[entries.length - 1] += letter;
    }
    if (!entries.some((entry) => entry.trim().split("::")[0] === column)) throw new NoPlace();
    const changed = entries.map((entry) => entry.replace(/\S[^]*/, change)).filter((entry) => entry.trim());
    return file.text.slice(0, literal.getStart() + 1) + changed.join() + file.text.slice(literal.end - 1);
  });

/** The lines of a file that read or name one of these. An object's key counts only with `keys`, since generated files have keys of their own. */
export function linesNaming(text: string, names: string[], keys: boolean) {
  const file = parse(text);
  const found = nodesIn(file).filter((node) => {
    if (ts.isStringLiteralLike(node))
      return (
        !ts.isJsxAttribute(node.parent) &&
        (keys || !ts.isPropertyAssignment(node.parent)) &&
        node.text.split(/\s*[,()]\s*/).some((part) => names.includes(part))
      );
    const isUse = ts.isPropertyAccessExpression(node) || ts.isBindingElement(node) || ts.isImportSpecifier(node);
    const isKey = keys && (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node));
    return (
      (isUse || isKey) &&
      names.includes(
        (node as ts.BindingElement).propertyName?.getText() ?? (node as ts.PropertyAssignment).name.getText(),
      )
    );
  });
  return [...new Set(found.map((node) => file.getLineAndCharacterOfPosition(node.getStart()).line + 1))];
}

/** The cards of an overview that count by a column, or filter by it. */
export const cardsNaming = (column: string): Place =>
  ifThere({
    where: `the cards that name ${column}`,
    find: (file) =>
      valueOf(file, "cards", ts.isArrayLiteralExpression).elements.filter((card) =>
        new RegExp(`by: "${column}"|filter: \\{[^}]*\\b${column}:`).test(card.getText()),
      ),
  });
