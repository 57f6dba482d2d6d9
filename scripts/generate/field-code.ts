// Puts a field into each of a resource's files. A new resource's templates start with none, and are filled the same way.
import { FEATURES } from "@/lib/features";
import { joinTableOf, namingColumns, parentIn } from "@/lib/resource/names";
import { selfFunction } from "./field-sql";
import type { Files } from "./files";
import { pathsOf } from "./paths";
import {
  addImport,
  addStatement,
  intoArray,
  intoElement,
  intoObject,
  intoPage,
  intoParameters,
  intoString,
} from "./place";
import { counterOf, type Field, isNullable, ownerOf, type Resource, titleOf } from "./resource";

export const HOMES: Record<string, string> = {
  Field: "ui/field",
  TextArea: "ui/field",
  Checkbox: "ui/field",
  ChoiceField: "resource/editor",
  DateTimeField: "resource/editor",
  Picker: "resource/picker",
  ManyPicker: "resource/many-picker",
  FileField: "resource/file-field",
  FilesField: "resource/files-field",
};

function selectOf(resource: Resource, field: Field) {
  const { name, column, type, target } = field;
  const table = resource.many.snake;
  if (!target || type === "files") return type === "money" ? `${column}::text` : column;
  const ofRow = namingColumns(target, parentIn(FEATURES, target));
  if (type === "many")
    return `${column}, ${name}:${joinTableOf(table, column)}${target === table ? "!row_fkey" : ""}(...${target}!target_fkey(id, ${ofRow}))`;
  const source = selfFunction(resource, field) ?? `${target}!${table}_${column}_fkey`;
  const named = type === "member" ? "...users(row_name:name)" : type === "file" ? "row_name:name" : ofRow;
  return `${column}, ${name}:${source}(${named})`;
}

function controlOf(resource: Resource, field: Field, isAdded: boolean) {
  const { column, label, type, target, isOptional } = field;
  const row = resource.variable;
  const [component, own = ""] = type === "boolean" && isOptional ? ["ChoiceField"] : field.kind.control!(field);
  const value = `${row}?.${column}${isNullable(field, isAdded) && HOMES[component] === "ui/field" ? ' ?? ""' : ""}`;
  const attributes = [
    `name="${column}" label="${label}" ${own}`,
    target && !resource.isPersonal && "workspace={workspace}",
    target === resource.many.snake && `except={${row}?.id}`,
    resource.owners.includes(column) && `own={{ table: "${resource.many.snake}", row: ${row} }}`,
    isOptional && type !== "text" && "required={false}",
    field === resource.belongsTo && "fixed={within?.parent}",
    type === "files"
      ? `table="${resource.many.snake}" row={${row}?.id}`
      : `${component === "Checkbox" ? "defaultChecked" : "defaultValue"}={${value}}`,
    // A member is offered with their address, which the row does not read.
    (field.parent || type === "file") && `named={${row}?.${field.name}${type === "file" ? "?.row_name" : ""}}`,
  ];
  return { component, element: `<${component} ${attributes.filter(Boolean).join(" ")} />` };
}

/** A sample is made before the rows that it points at only where it can do without them. */
function sampleOf(resource: Resource, field: Field, isAdded: boolean) {
  const value = field.kind.sample!(
    !isAdded && field === titleOf(resource) ? { ...field, label: resource.one.label } : field,
  );
  if (!field.target) return value;
  const row = field.target === "files" && resource.isPersonal ? "rows.own_file" : value;
  if (field.kind.isList) return `idsOf(${row})`;
  return field.parent && isNullable(field, isAdded) ? `${row}?.id ?? null` : `${row}!.id`;
}

/** The isolation suite's entry for a list's join table. */
function joinSampleOf(resource: Resource, { column, target }: Field) {
  const { many, isPersonal } = resource;
  const pointed = target === "files" && isPersonal ? "own_file" : target;
  const owner = isPersonal ? "id" : "workspace";
  return `${joinTableOf(many.snake, column)}: {
    row: ({ ${owner}, rows }) => ({ ${ownerOf(resource)}: ${owner}, row_id: rows.${many.snake}.id, target_id: rows.${pointed}.id }),
    follows: "${many.snake}", readOnly: true,
  }`;
}

/** The places that only a field which people write has: the schema, the form and the sample. */
function addInput(files: Files, resource: Resource, field: Field, isAdded: boolean) {
  const { column, label, kind, isOptional } = field;
  const [paths, { one }] = [pathsOf(resource), resource];
  const [maker, ...rest] = kind.schema!(field);
  const rule = `field.${maker}(${[`"${label}"`, ...rest].join(", ")})${isOptional ? ".nullish()" : ""}`;
  files.edit(paths.schema, intoObject(`${one.camel}Schema`, `${column}: ${rule}`));

  const { component, element } = controlOf(resource, field, isAdded);
  files.edit(paths.form, addImport(component, `@/components/${HOMES[component]}`));
  files.edit(paths.form, intoElement("Editor", element));

  const value = sampleOf(resource, field, isAdded);
  files.edit(paths.sample, intoParameters(`sample${one.pascal}`, field.target ? "rows" : "n"));
  files.edit(paths.sample, intoObject(`sample${one.pascal}`, `${column}: ${value}`));
  if (field.target) files.edit(paths.test, intoArray("RELATIONS", `"${column}"`), "if it exists");
  if (!kind.isList) return;
  files.edit(paths.sample, addImport("idsOf", "../resource/seed"));
  files.edit(paths.samples, intoObject("samples", joinSampleOf(resource, field)));
}

export function addField(files: Files, resource: Resource, field: Field, isAdded: boolean) {
  const { column, label, type, kind, list, values } = field;
  const [paths, { one, many }] = [pathsOf(resource), resource];
  const schema = `${one.camel}Schema`;

  if (type === "enum") {
    files.edit(paths.schema, addStatement(`export const ${list} = ${JSON.stringify(values)} as const;`, schema));
    for (const path of [paths.form, paths.view]) files.edit(path, addImport(list, `@/lib/${many.kebab}/schema`));
    files.edit(paths.sample, addImport(list, "./schema"));
  }
  if (kind.schema) addInput(files, resource, field, isAdded);
  // These three names mean something else in a list's query.
  if (kind.list && !(kind.list === "match" && ["q", "sort", "cursor"].includes(column)))
    files.edit(paths.schema, intoArray(`${one.camel}Filter.${kind.list}`, `"${column}"`));

  files.edit(paths.queries, intoString("table.columns", selectOf(resource, field)));
  files.edit(
    paths.api,
    intoObject("output", `${column}: ${kind.output}${isNullable(field, isAdded) ? ".nullable()" : ""}`),
    "if it exists",
  );

  if (isAdded || field !== (titleOf(resource) ?? counterOf(resource)))
    files.edit(
      paths.view,
      intoArray(
        `${one.camel}View.columns`,
        `{ name: "${column}", label: "${label}", ${kind.shown?.(field) ?? ""}${type === "references" && !isNullable(field, isAdded) ? ", always: true" : ""} }`,
      ),
    );

  const self = selfFunction(resource, field);
  if (self) {
    files.edit(paths.feature, (text) =>
      /\bgrants:/.test(text) ? text : intoObject(many.camel, "grants: { authenticated: [] }")(text),
    );
    files.edit(paths.feature, intoArray(`${many.camel}.authenticated`, `"public.${self}"`));
    files.edit(
      paths.samples,
      addStatement("// These run as the caller, under the table's own policies.\nexport const open = [];"),
    );
    files.edit(paths.samples, intoArray("open", `"${self}"`));
  }
}

/** Has the page of what a reference points at list the rows that point there. The marks let `npm run remove` undo it. */
export function addToParent(files: Files, resource: Resource, { column, type, parent }: Field) {
  if (!parent || type !== "references") return;
  const { one, many, isPersonal } = resource;
  const [{ view, form }, { rowPage }] = [pathsOf(resource), pathsOf({ ...parent, isPersonal })];
  const [section, mark] = [`${many.pascal}Of`, `feature:${many.kebab}`];
  // A child's is beside its form, which it shows.
  const home = files.read(form)?.includes(`const ${section} `) ? form : view;
  if (home === view) {
    files.edit(view, addImport("childrenOf", "@/components/resource/children"));
    files.edit(view, addImport(`list${many.pascal}`, `@/lib/${many.kebab}/queries`));
    files.edit(view, addStatement(`export const ${section} = childrenOf(${one.camel}View, list${many.pascal});`));
  }

  const element = (id: string) =>
    `{/* ${mark} { */}\n<${section} ${isPersonal ? "" : "workspace={workspace} "}by="${column}" id={${id}} />\n{/* ${mark} } */}`;
  const place = intoPage(element, parent.variable, isPersonal ? [] : ["workspace"]);
  const bring = addImport(section, `@/${home.replace(/\.tsx$/, "")}`, ` // ${mark}`);
  files.edit(
    rowPage,
    Object.assign((text: string) => bring(place(text)), { wanted: `${bring.wanted}\n${place.wanted}` }),
  );
}
