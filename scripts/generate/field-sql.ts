import { type Field, isNullable, ownerOf, type Resource } from "./resource";

/** PostgREST cannot follow a two-column key from a table to itself, so a function of this name does it. */
export const selfFunction = ({ many }: Resource, { name, target }: Field) =>
  target === many.snake ? `${many.snake}_${name}` : undefined;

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

/** A field's column and constraints, which go inside its table, and the statements that follow the table. */
export function sqlOf(resource: Resource, field: Field, isAdded: boolean) {
  const { column, type, kind, target, isUnique } = field;
  const [name, owner, self] = [resource.many.snake, ownerOf(resource), selfFunction(resource, field)];
  const table = `public.${name}`;
  const required = isNullable(field, isAdded) ? "" : ` not null${isAdded ? ` default ${kind.blank}` : ""}`;
  const check = self ? `${column} <> id` : kind.check?.(field);
  const indexed = kind.list === "sort" ? `${owner}, ${column}, id` : kind.list && `${owner}, ${column}, created_at, id`;
  return {
    column: `${column} ${kind.sql}${required}${check ? ` ${self ? `constraint ${name}_${column}_check ` : ""}check (${check})` : ""}`,
    key: target && foreignKey(resource, field),
    after: [
      indexed && `create index on ${table} (${indexed});`,
      // A long text is too large for an index entry.
      isUnique &&
        `create unique index ${name}_${owner}_${column}_key on ${table} (${owner}, ${type === "text" ? `md5(${column})` : column});`,
      type === "file" && `create index on ${table} (${column});\nselect private.guard_file('${table}', '${column}');`,
      field.parent &&
        !resource.isPersonal &&
        `select private.guard_reference('${table}', '${column}'${field === resource.belongsTo ? ", p_is_parent => true" : ""});`,
      self &&
        `create function public.${self}(${table}) returns setof ${table} rows 1\n` +
          `language sql stable set search_path = '' as $$ select * from ${table} where id = $1.${column} $$;\n` +
          `grant execute on function public.${self} to authenticated;`,
    ].filter(Boolean),
  };
}

/** The migration that adds fields to a table which may have rows. */
export function addingSql(resource: Resource) {
  const parts = resource.fields.map((field) => sqlOf(resource, field, true));
  const [table, columns] = [`public.${resource.many.snake}`, resource.fields.map(({ column }) => column).join(", ")];
  const additions = [...parts.map(({ column }) => column), ...parts.map(({ key }) => key)].filter(Boolean);
  return [
    `alter table ${table}\n  ${additions.map((text) => `add ${text}`).join(",\n  ")};`,
    `grant insert (${columns}), update (${columns}) on ${table} to authenticated;`,
    ...parts.flatMap(({ after }) => after),
    "",
  ].join("\n");
}

/** The SQL that names a row which has no title. */
export const fallbackName = (label: string) => `'${label} ' || left(id::text, 8)`;
