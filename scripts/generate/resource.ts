// Reads the command line into a resource. Whatever is wrong with an argument is said here, before anything is written.
import pluralize from "pluralize";
import { existingTable, listColumn, type Names, namesOf, OWN_COLUMNS, spellings, SQL_WORDS } from "./names";
import { type Asked, type FieldType, type TypeName, TYPES } from "./types";

export interface Field extends Asked {
  /** As it was typed. */
  text: string;
  type: TypeName;
  kind: FieldType;
  isOptional: boolean;
  isUnique: boolean;
  /** The resource that a reference or a `many` points at. */
  parent?: Names;
}

export interface Resource extends Names {
  fields: Field[];
  isPersonal: boolean;
  hasComments: boolean;
  /** The lowest built-in role that reads it, and the lowest that writes it. */
  reader: string;
  writer: string;
  /** The columns that make a row someone's own. Only a workspace's resource that is no child has any. */
  owners: string[];
  /** For a child, its reference to its parent. */
  belongsTo?: Field;
  /** The resource whose permissions decide, and whether those have parts. For a child, the database knows. */
  follows: { table: string; hasRowRules: boolean };
}

/** The command's options, besides the owner. */
export interface Rules {
  own?: string;
  parent?: string;
  leastRole?: string;
  comments?: boolean;
  plural?: string;
}

const TARGETS: Partial<Record<TypeName, string>> = { member: "memberships", file: "files", files: "files" };
const SUGGESTED: Record<string, string> = {
  count: "quantity",
  order: "position",
  from: "origin",
  to: "destination",
  end: "ends",
};
const CORE_SUBJECTS =
  "access account api_key app audit file invitation member membership session user webhook workspace".split(" ");
const OTHER_TYPES: Record<string, string> = { user: "member", member: "member", membership: "member", file: "file" };

/** `names` are those of the resource that it is for. */
export function parseField(text: string, names: Names): Field {
  const refuse = (why: string) => new Error(`"${text}" ${why}`);
  const [given = "", typed = "", ...modifiers] = text.split(":");
  if (!/^[a-z][a-z0-9]*(_[a-z0-9]+)*$/.test(given) || given.length > 40)
    throw refuse("is not a field. Write it as lower_case_name:type, with a name of up to 40 characters.");
  const [, type = "", argument] = /^([^=]*)(?:=(.*))?$/s.exec(typed) as [string, TypeName?, string?];
  if (!type || !Object.hasOwn(TYPES, type)) throw refuse(`needs one of these types: ${Object.keys(TYPES).join(", ")}.`);
  const odd = modifiers.find(
    (word, index) => !["optional", "unique"].includes(word) || modifiers.indexOf(word) < index,
  );
  if (odd !== undefined)
    throw refuse(`cannot take "${odd}". After its type may come :optional and :unique, once each.`);
  if (argument !== undefined && !["enum", "references", "many"].includes(type))
    throw refuse(`takes nothing after ${type}.`);
  const kind: FieldType = TYPES[type];
  if (kind.isList && modifiers.includes("unique")) throw refuse("cannot be unique, since it is a list.");
  if (type === "counter" && modifiers.includes("optional"))
    throw refuse("cannot be optional: every row gets a number.");
  if (type === "boolean" && modifiers.includes("unique")) throw refuse("cannot be unique: that would allow two rows.");

  const values = type === "enum" ? (argument ?? "").split(",") : [];
  if (values.some((value, index) => !/^[a-z0-9][\w-]{0,39}$/i.test(value) || values.indexOf(value) < index))
    throw refuse("needs different values of letters, digits, _ and -, as in status:enum=planned,active,done.");

  const points = type === "references" || type in TARGETS;
  const name = kind.isList
    ? given.replace(/^(.+)_ids$/, (_all, one) => pluralize.plural(one))
    : points
      ? given.replace(/_id$/, "")
      : given;
  const column = kind.isList ? listColumn(name) : points ? `${name}_id` : name;
  if ([...SQL_WORDS, ...OWN_COLUMNS].includes(column) || OWN_COLUMNS.includes(name)) {
    const other = SUGGESTED[name] ?? `${names.one.snake}_${name}`;
    throw new Error(
      `"${column}" is reserved. Give the field another name, such as ${other}${text.slice(given.length)}.`,
    );
  }

  let parent: Names | undefined;
  if (type === "references" || type === "many") {
    const meant = argument ?? (type === "many" ? pluralize.singular(name) : name);
    if (Object.hasOwn(OTHER_TYPES, meant))
      throw refuse(
        `points at no resource. Use the type ${OTHER_TYPES[meant]}${meant === "file" && kind.isList ? "s" : ""} instead.`,
      );
    try {
      parent = meant.replaceAll("-", "_") === names.one.snake ? names : namesOf(meant);
    } catch (error) {
      throw refuse(`does not name a resource. ${(error as Error).message}`);
    }
  }
  return {
    ...{ text, name, column, type, values, parent, kind },
    label: spellings(name).label,
    list: `${name.toUpperCase()}_OPTIONS`,
    target: parent?.many.snake ?? TARGETS[type] ?? "",
    isOptional: modifiers.includes("optional") && !kind.isList,
    isUnique: modifiers.includes("unique") && type !== "counter",
  };
}

/** Adds a child's reference to its parent, unless that was given as a field. */
function withParent(fields: Field[], names: Names, parent: string) {
  const { one, many } = namesOf(parent);
  if (many.snake === names.many.snake) throw new Error("--parent must name another resource.");
  const given = fields.find(
    ({ name, type, target }) => name === one.snake && type === "references" && target === many.snake,
  );
  if (given?.isOptional) throw new Error(`"${given.text}" cannot be optional, since it is the parent.`);
  if (!given) fields.unshift({ ...parseField(`${one.snake}:references`, names), text: `--parent ${parent}` });
  return given ?? fields[0];
}

function ownersOf(fields: Field[], isPersonal: boolean, { own, parent, leastRole }: Rules) {
  const option = own !== undefined ? "--own" : leastRole !== undefined && "--least-role";
  if (option && isPersonal) throw new Error(`${option} needs a workspace, and this resource belongs to a user.`);
  if (option && parent !== undefined)
    throw new Error(`${option} cannot go with --parent, since a child follows its parent's rules.`);
  if (isPersonal || parent !== undefined) return [];
  if (own === undefined || own === "author") return ["author_id"];
  const field = fields.find(({ name, column }) => name === own || column === own);
  if (field?.type !== "member")
    throw new Error(
      `--own must name a field of the type member, as in assignee:member --own assignee. "${own}" is not one.`,
    );
  return ["author_id", field.column];
}

/** An error finds its field by the constraint's name, which Postgres cuts at 63 characters. */
export function checkLength({ many }: Names, { text, column, type, target, isUnique }: Field) {
  const hasKey = isUnique || type === "counter";
  if ((target || hasKey) && `${many.snake}_${column}_${hasKey ? "workspace_id_key" : "fkey"}`.length > 63)
    throw new Error(`"${text}" needs a shorter name.`);
}

export function parseResource(given: string, fieldTexts: string[], owner: string, rules: Rules = {}): Resource {
  if (owner !== "workspace" && owner !== "user") throw new Error(`--owner must be workspace or user, not "${owner}".`);
  const names = namesOf(given, rules.plural);
  const taken =
    rules.plural !== undefined && (existingTable(names.one.snake) || CORE_SUBJECTS.includes(names.one.snake));
  if (taken)
    throw new Error(`"${names.one.snake}" is already used, in the audit log and by webhooks. Choose another name.`);
  const fields = fieldTexts.map((text) => parseField(text, names));
  if (!fields.length) throw new Error("Give at least one field, such as title:string.");
  if (fields.filter(({ type }) => type === "counter").length > 1) throw new Error("A resource can have one counter.");
  if (rules.comments && owner === "user")
    throw new Error("--comments needs a workspace, and this resource belongs to a user.");
  const owners = ownersOf(fields, owner === "user", rules);
  const belongsTo = rules.parent === undefined ? undefined : withParent(fields, names, rules.parent);

  for (const [index, field] of fields.entries()) {
    const { text, name, column, type } = field;
    if (
      fields
        .slice(0, index)
        .some((other) => [other.name, other.column].some((taken) => taken === name || taken === column))
    )
      throw new Error(`The field "${name}" is given twice.`);
    if (type === "member" && owner === "user")
      throw new Error(`"${text}" needs a workspace, and this resource belongs to a user.`);
    checkLength(names, field);
  }
  return {
    ...{ ...names, fields, owners, belongsTo, isPersonal: owner === "user", hasComments: Boolean(rules.comments) },
    ...{ reader: rules.leastRole ?? "viewer", writer: "editor" },
    follows: { table: names.many.snake, hasRowRules: true },
  };
}

export const ownerOf = ({ isPersonal }: Resource) => (isPersonal ? "user_id" : "workspace_id");

/** The field that names a row, if one can. */
export function titleOf({ fields }: Resource) {
  const texts = ["string", "email", "url"].flatMap((wanted) => fields.filter(({ type }) => type === wanted));
  return texts.find(({ isOptional }) => !isOptional) ?? texts[0];
}

export const counterOf = ({ fields }: Resource) => fields.find(({ type }) => type === "counter");

/** The fields that people write. */
export const writtenOf = ({ fields }: Resource) => fields.filter(({ kind }) => kind.schema);

/** A member can leave, and a field that is added finds rows without a value. */
export const isNullable = ({ isOptional, type, kind, isUnique }: Field, isAdded: boolean) =>
  isOptional || type === "member" || (isAdded && (!kind.blank || isUnique));
