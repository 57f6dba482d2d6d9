// Adds what only the migrations know of each object: its comment, the files that made it, and a function's own wording.
import type { Node, RangeVar, TypeName } from "libpg-query";
import type { Client } from "pg";
import type { Migration } from "../db/apply";
import { type Statement, statementsOf } from "../db/statements";
import { readObjects, type SchemaObject } from "./objects";

export interface DescribedObject extends SchemaObject {
  comment: string;
  /** `sql`, but a function is as its author wrote it. */
  source: string;
  /** The migrations that created or replaced it, oldest first. */
  madeIn: string[];
}

interface Mention extends Pick<SchemaObject, "kind" | "subject"> {
  name?: string;
  comment: string;
  /** The statement, if it defines a function. */
  definition?: string;
  /** A function's argument types as written, which tell its overloads apart. */
  types?: string;
}

const wordsOf = (names: Node[] = []) => names.map((name) => ("String" in name ? name.String.sval : ""));
const qualified = (words: (string | undefined)[]) => ["public", ...words.filter(Boolean)].slice(-2).join(".");
const tableOf = (relation?: RangeVar) => qualified([relation?.schemaname, relation?.relname]);
const typesOf = (parameters: Node[] = []) =>
  parameters
    .flatMap((each) => ("FunctionParameter" in each ? each.FunctionParameter : []))
    .filter(({ mode }) => mode !== "FUNC_PARAM_OUT" && mode !== "FUNC_PARAM_TABLE")
    .map(({ argType = {} as TypeName }) => wordsOf(argType.names).at(-1) + (argType.arrayBounds ? "[]" : ""))
    .join();

/** The functions that a statement defines, alters, explains or grants. None, if it does anything else. */
export function functionsNamedBy(node: Node) {
  const named = (object?: Node) =>
    object && "ObjectWithArgs" in object ? qualified(wordsOf(object.ObjectWithArgs.objname)) : [];
  if ("CreateFunctionStmt" in node) return [qualified(wordsOf(node.CreateFunctionStmt.funcname))];
  if ("AlterFunctionStmt" in node) return [qualified(wordsOf(node.AlterFunctionStmt.func?.objname))];
  if ("CommentStmt" in node) return [node.CommentStmt.object].flatMap(named);
  return "GrantStmt" in node ? (node.GrantStmt.objects ?? []).flatMap(named) : [];
}

function partsOfTable(subject: string, parts: (Node | undefined)[], { commentAbove }: Statement) {
  return parts.flatMap((part): Mention[] => {
    const comment = (location?: number) => (location ? commentAbove(location) : "");
    if (part && "ColumnDef" in part)
      return [{ kind: "column", subject, name: part.ColumnDef.colname, comment: comment(part.ColumnDef.location) }];
    if (part && "Constraint" in part && part.Constraint.conname)
      return [
        { kind: "constraint", subject, name: part.Constraint.conname, comment: comment(part.Constraint.location) },
      ];
    return [];
  });
}

/** The objects that a statement makes or explains. */
function mentionsIn(statement: Statement): Mention[] {
  const { node, text } = statement;
  const comment = statement.commentAbove();
  const onTable = (kind: Mention["kind"], relation?: RangeVar, name?: string) => [
    { kind, subject: tableOf(relation), name, comment },
  ];

  if ("CreateFunctionStmt" in node) {
    const { funcname, parameters } = node.CreateFunctionStmt;
    const definition = text.replace(/^create(\s+or\s+replace)?/i, "create or replace");
    return [
      { kind: "function", subject: qualified(wordsOf(funcname)), comment, definition, types: typesOf(parameters) },
    ];
  }
  if ("CommentStmt" in node) {
    const { objtype, object, comment: words = "" } = node.CommentStmt;
    if (objtype !== "OBJECT_FUNCTION" || !object || !("ObjectWithArgs" in object)) return [];
    const { objname, objfuncargs } = object.ObjectWithArgs;
    const lines = words && words.replace(/^/gm, "-- ").replace(/ $/gm, "");
    return [{ kind: "function", subject: qualified(wordsOf(objname)), comment: lines, types: typesOf(objfuncargs) }];
  }
  if ("CreateStmt" in node) {
    const { relation, tableElts = [] } = node.CreateStmt;
    return [...onTable("table", relation), ...partsOfTable(tableOf(relation), tableElts, statement)];
  }
  if ("AlterTableStmt" in node) {
    const { relation, cmds = [] } = node.AlterTableStmt;
    const added = cmds.map((each) => ("AlterTableCmd" in each ? each.AlterTableCmd.def : undefined));
    const parts = partsOfTable(tableOf(relation), added, statement);
    // `add` stands between a column and the comment above it.
    return parts.map((part) => (parts.length === 1 ? { ...part, comment: part.comment || comment } : part));
  }
  if ("ViewStmt" in node) return onTable("view", node.ViewStmt.view);
  if ("CreateSeqStmt" in node) return onTable("sequence", node.CreateSeqStmt.sequence);
  if ("CompositeTypeStmt" in node) return onTable("type", node.CompositeTypeStmt.typevar);
  if ("IndexStmt" in node) return onTable("index", node.IndexStmt.relation, node.IndexStmt.idxname);
  if ("CreateTrigStmt" in node) return onTable("trigger", node.CreateTrigStmt.relation, node.CreateTrigStmt.trigname);
  if ("CreatePolicyStmt" in node)
    return onTable("policy", node.CreatePolicyStmt.table, node.CreatePolicyStmt.policy_name);
  if ("AlterPolicyStmt" in node) return onTable("policy", node.AlterPolicyStmt.table, node.AlterPolicyStmt.policy_name);
  if ("CreateEnumStmt" in node)
    return [{ kind: "type", subject: qualified(wordsOf(node.CreateEnumStmt.typeName)), comment }];
  if ("CreateDomainStmt" in node)
    return [{ kind: "type", subject: qualified(wordsOf(node.CreateDomainStmt.domainname)), comment }];
  if ("CreateSchemaStmt" in node) return [{ kind: "schema", subject: node.CreateSchemaStmt.schemaname ?? "", comment }];
  if ("InsertStmt" in node && tableOf(node.InsertStmt.relation) === "private.permissions")
    return [...text.matchAll(/'([^':]+:[^']+)'/g)].map(([, name]) => ({
      kind: "permission",
      subject: name!,
      comment: "",
    }));
  return [];
}

/** A comment that begins `explain public.thing:` replaces that function's or table's. Its further lines are indented. */
const explanationsIn = (text: string) =>
  [...text.matchAll(/^-- explain (\S+): (.*(?:\n-- {2,}\S.*)*)/gm)].flatMap(([, subject = "", words = ""]) =>
    (["function", "table"] as const).map((kind): Mention => ({
      kind,
      subject,
      comment: `-- ${words.replace(/^-- +/gm, "-- ")}`,
    })),
  );

const keyOf = ({ kind, subject, name }: Pick<Mention, "kind" | "subject" | "name">) =>
  [kind, subject, kind === "function" ? "" : (name ?? "")].join(" ");

const WRITTEN = `select rtrim(pg_get_functiondef(oid), E'\\n') || ';' as sql from pg_proc where xmin = pg_current_xact_id()::xid`;

/** What the catalog would hold after a definition, or nothing if it no longer runs. It is rolled back. */
async function effectOf(sql: Client, definition: string) {
  try {
    await sql.query(`begin; ${definition}\n; set local search_path = ''`);
    return (await sql.query<{ sql: string }>(WRITTEN)).rows[0]?.sql;
  } catch {
    return undefined;
  } finally {
    await sql.query("rollback");
  }
}

/** A definition counts only if it gives just what the catalog has: the function may have been altered since. */
async function presentDefinition(sql: Client, object: SchemaObject, mentions: Mention[]) {
  for (const mention of mentions.toReversed())
    if (mention.definition && (await effectOf(sql, mention.definition)) === object.sql) return mention;
}

/** The objects of a scratch database that has run these migrations. */
export async function describeObjects(sql: Client, migrations: Pick<Migration, "file" | "text">[]) {
  const mentions = new Map<string, (Mention & { file?: string })[]>();
  for (const migration of migrations) {
    const [file, text] = [migration.file, migration.text.replaceAll("\r\n", "\n")];
    const made = (await statementsOf(text)).flatMap(mentionsIn).map((mention) => ({ ...mention, file }));
    for (const mention of [...made, ...explanationsIn(text)])
      mentions.set(keyOf(mention), [...(mentions.get(keyOf(mention)) ?? []), mention]);
  }

  const objects = await readObjects(sql);
  const described: DescribedObject[] = [];
  for (const object of objects) {
    const all = mentions.get(keyOf(object)) ?? [];
    const present = await presentDefinition(sql, object, all);
    const isOverloaded = present && objects.some((other) => other !== object && keyOf(other) === keyOf(object));
    const own = isOverloaded ? all.filter(({ types }) => !types || types === present.types) : all;
    described.push({
      ...object,
      // A replacement with no comment of its own keeps the one that explained the last.
      comment: own.findLast(({ comment }) => comment)?.comment ?? "",
      source: present ? `${present.definition}${/--.*$/.test(present.definition!) ? "\n" : ""};` : object.sql,
      madeIn: all.flatMap(({ file }) => file ?? []),
    });
  }
  return described;
}

export const withComment = ({ comment, source }: DescribedObject) => (comment ? `${comment}\n${source}` : source);
