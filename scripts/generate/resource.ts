// Reads the command line into a resource. Whatever is wrong with an argument is said here, before anything is written.
import { type Names, namesOf, OWN_COLUMNS, spellings, SQL_WORDS } from "./names";
import { type Asked, type FieldType, type TypeName, TYPES } from "./types";

export interface Field extends Asked {
  /** As it was typed. */
  text: string;
  name: string;
  type: TypeName;
  kind: FieldType;
  isOptional: boolean;
  isUnique: boolean;
  /** The resource that a reference points at. */
  parent?: Names;
}

export interface Resource extends Names {
  fields: Field[];
  isPersonal: boolean;
}

const TARGETS: Partial<Record<TypeName, string>> = { member: "memberships", file: "files" };
const OTHER_TYPES: Record<string, string> = { user: "member", member: "member", membership: "member", file: "file" };

function parseField(text: string): Field {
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
  if (argument !== undefined && type !== "enum" && type !== "references") throw refuse(`takes nothing after ${type}.`);
  if (type === "boolean" && modifiers.includes("unique")) throw refuse("cannot be unique: that would allow two rows.");

  const values = type === "enum" ? (argument ?? "").split(",") : [];
  if (values.some((value, index) => !/^[a-z0-9][\w-]{0,39}$/i.test(value) || values.indexOf(value) < index))
    throw refuse("needs different values of letters, digits, _ and -, as in status:enum=planned,active,done.");

  const points = type === "references" || type in TARGETS;
  const name = points ? given.replace(/_id$/, "") : given;
  const column = points ? `${name}_id` : name;
  if ([...SQL_WORDS, ...OWN_COLUMNS].includes(column) || OWN_COLUMNS.includes(name))
    throw new Error(`"${column}" is reserved. Give the field "${text}" another name.`);

  let parent: Names | undefined;
  if (type === "references") {
    const meant = argument ?? name;
    if (Object.hasOwn(OTHER_TYPES, meant))
      throw refuse(`points at no resource. Use the type ${OTHER_TYPES[meant]} instead.`);
    try {
      parent = namesOf(meant);
    } catch (error) {
      throw refuse(`does not name a resource. ${(error as Error).message}`);
    }
  }
  return {
    ...{ text, name, column, type, values, parent, kind: TYPES[type] },
    label: spellings(name).label,
    list: `${name.toUpperCase()}_OPTIONS`,
    target: parent?.many.snake ?? TARGETS[type] ?? "",
    isOptional: modifiers.includes("optional"),
    isUnique: modifiers.includes("unique"),
  };
}

export function parseResource(given: string, fieldTexts: string[], owner: string): Resource {
  if (owner !== "workspace" && owner !== "user") throw new Error(`--owner must be workspace or user, not "${owner}".`);
  const names = namesOf(given);
  const fields = fieldTexts.map(parseField);
  if (!fields.length) throw new Error("Give at least one field, such as title:string.");

  for (const [index, field] of fields.entries()) {
    const { text, name, column, type, target, isUnique } = field;
    if (
      fields
        .slice(0, index)
        .some((other) => [other.name, other.column].some((taken) => taken === name || taken === column))
    )
      throw new Error(`The field "${name}" is given twice.`);
    if (type === "member" && owner === "user")
      throw new Error(`"${text}" needs a workspace, and this resource belongs to a user.`);
    // An error finds its field by the constraint's name, which Postgres cuts at 63 characters.
    const constraint = `${names.many.snake}_${column}_${isUnique ? "workspace_id_key" : "fkey"}`;
    if ((target || isUnique) && constraint.length > 63) throw new Error(`"${text}" needs a shorter name.`);
  }
  return { ...names, fields, isPersonal: owner === "user" };
}

export const ownerOf = ({ isPersonal }: Resource) => (isPersonal ? "user_id" : "workspace_id");

/** The field that names a row, if one can. */
export function titleOf({ fields }: Resource) {
  const texts = ["string", "email", "url"].flatMap((wanted) => fields.filter(({ type }) => type === wanted));
  return texts.find(({ isOptional }) => !isOptional) ?? texts[0];
}

/** A member can leave, and a field that is added finds rows without a value. */
export const isNullable = ({ isOptional, type, kind, isUnique }: Field, isAdded: boolean) =>
  isOptional || type === "member" || (isAdded && (!kind.blank || isUnique));
