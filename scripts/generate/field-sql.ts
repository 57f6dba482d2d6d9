import type { Names } from "./names";
import { type Field, isNullable, ownerOf, type Resource, writtenOf } from "./resource";
import { TEXT } from "./types";

/** PostgREST cannot follow a two-column key from a table to itself, so a function of this name does it. */
export const selfFunction = ({ many }: Names, { name, type, target }: Field) =>
  type === "references" && target === many.snake ? `${many.snake}_${name}` : undefined;

function foreignKey(resource: Resource, field: Field) {
  const { column, type, target } = field;
  const owner = ownerOf(resource);
  const theirs =
    type === "member" ? "workspace_id, user_id" : `${type === "file" && resource.isPersonal ? "author_id" : owner}, id`;
  return (
    `constraint ${resource.many.snake}_${column}_fkey foreign key (${owner}, ${column})\n    references public.${target} (${theirs})` +
    (type === "member" ? ` on delete set null (${column})` : field === resource.belongsTo ? " on delete cascade" : "")
  );
}

export const selfFunctionSql = (name: string, table: string, column: string) =>
  `create function public.${name}(${table}) returns setof ${table} rows 1\n` +
  `language sql stable set search_path = '' as $$ select * from ${table} where id = $1.${column} $$;\n` +
  `grant execute on function public.${name} to authenticated;`;

/** What a unique index compares. Two names are the same if they look it, however accents are encoded and however many spaces part the words. */
function compared({ type, column }: Field) {
  if (type === "string") return String.raw`regexp_replace(normalize(${column}), '[\s\u00a0\u202f]+', ' ', 'g')`;
  // A long text is too large for an index entry.
  return type === "text" ? `md5(normalize(${column}))` : column;
}

/** A field's column and constraints, which go inside its table, the statements that follow the table, and those that follow its grants. */
export function sqlOf(resource: Resource, field: Field, isAdded: boolean) {
  const { column, type, kind, target, isUnique } = field;
  const [name, owner, self] = [resource.many.snake, ownerOf(resource), selfFunction(resource, field)];
  const table = `public.${name}`;
  const isOwnKind = kind.isList || type === "counter";
  const required = isNullable(field, isAdded) ? "" : ` not null${isAdded || isOwnKind ? ` default ${kind.blank}` : ""}`;
  const checks = [
    kind.check?.(field),
    target === name && (kind.isList ? `id <> all (${column})` : `${column} <> id`),
  ].filter(Boolean);
  const named = target === name ? `constraint ${name}_${column}_check ` : "";
  const indexed = kind.list === "sort" ? `${owner}, ${column}, id` : kind.list && `${owner}, ${column}, created_at, id`;
  return {
    column: `${column} ${kind.sql}${required}${checks.length ? ` ${named}check (${checks.join(" and ")})` : ""}`,
    key: target && !kind.isList ? foreignKey(resource, field) : "",
    after: [
      indexed && !isOwnKind && `create index on ${table} (${indexed});`,
      isUnique && `create unique index ${name}_${owner}_${column}_key on ${table} (${owner}, ${compared(field)});`,
      type === "file" && `create index on ${table} (${column});\nselect private.guard_file('${table}', '${column}');`,
      type === "references" &&
        (!resource.isPersonal || field === resource.belongsTo) &&
        `select private.guard_reference('${table}', '${column}'${field === resource.belongsTo ? ", p_is_parent => true" : ""});`,
      self && selfFunctionSql(self, table, column),
    ].filter(Boolean),
    last: [
      kind.isList && `select private.allow_list('${table}', '${column}', 'public.${target}');`,
      type === "counter" && `select private.allow_counter('${table}', '${column}');`,
    ].filter(Boolean),
  };
}

/** The migration that adds fields to a table which may have rows. */
export function addingSql(resource: Resource) {
  const parts = resource.fields.map((field) => sqlOf(resource, field, true));
  const [table, columns] = [
    `public.${resource.many.snake}`,
    writtenOf(resource)
      .map(({ column }) => column)
      .join(", "),
  ];
  const additions = [...parts.map(({ column }) => column), ...parts.map(({ key }) => key)].filter(Boolean);
  return [
    `alter table ${table}\n  ${additions.map((text) => `add ${text}`).join(",\n  ")};`,
    ...(columns ? [`grant insert (${columns}), update (${columns}) on ${table} to authenticated;`] : []),
    ...parts.flatMap(({ after, last }) => [...after, ...last]),
    "",
  ].join("\n");
}

/** The SQL that names a row which has no title. */
export const fallbackName = (label: string) => `'${label} ' || left(id::text, 8)`;

/** The definition of row_name: the title, or where there is none the counter, or else the start of the id. */
export function rowNameSql(label: string, title?: Pick<Field, "column" | "type" | "isOptional">, counter?: string) {
  const fallback = counter ? `'#' || ${counter}::text` : fallbackName(label);
  const text = title?.type === "url" ? `left(${title.column}, 200)` : title?.column;
  return `${TEXT} not null generated always as (${title?.isOptional ? `coalesce(${text}, ${fallback})` : (text ?? fallback)}) stored`;
}
