// Puts a field into each of a resource's files. A new resource's templates start with none, and are filled the same way.
import { selfFunction } from "./field-sql";
import type { Files } from "./files";
import { pathsOf } from "./paths";
import {
  addImport,
  addStatement,
  beforeGuard,
  intoArray,
  intoElement,
  intoObject,
  intoPage,
  intoParameters,
  intoString,
} from "./place";
import { type Field, isNullable, type Resource, titleOf } from "./resource";

const HOMES: Record<string, string> = {
  Field: "ui/field",
  TextArea: "ui/field",
  Checkbox: "ui/field",
  ChoiceField: "resource/editor",
  DateTimeField: "resource/editor",
  Picker: "resource/picker",
  FileField: "resource/file-field",
};

function selectOf(resource: Resource, field: Field) {
  const { name, column, type, target } = field;
  if (!target) return type === "money" ? `${column}::text` : column;
  const source = selfFunction(resource, field) ?? `${target}!${resource.many.snake}_${column}_fkey`;
  const named = type === "member" ? "...users(row_name:name)" : type === "file" ? "row_name:name" : "row_name";
  return `${column}, ${name}:${source}(${named})`;
}

function controlOf(resource: Resource, field: Field, isAdded: boolean) {
  const { column, label, type, target, isOptional } = field;
  const row = resource.one.camel;
  const [component, own = ""] = type === "boolean" && isOptional ? ["ChoiceField"] : field.kind.control(field);
  const value = `${row}?.${column}${isNullable(field, isAdded) && HOMES[component] === "ui/field" ? ' ?? ""' : ""}`;
  const attributes = [
    `name="${column}" label="${label}" ${own}`,
    target && !resource.isPersonal && "workspace={workspace}",
    target === resource.many.snake && `except={${row}?.id}`,
    resource.owners.includes(column) && `own={{ table: "${resource.many.snake}", row: ${row} }}`,
    isOptional && type !== "text" && "required={false}",
    `${component === "Checkbox" ? "defaultChecked" : "defaultValue"}={${value}}`,
    // A member is offered with their address, which the row does not read.
    target && type !== "member" && `named={${row}?.${field.name}?.row_name}`,
  ];
  return { component, element: `<${component} ${attributes.filter(Boolean).join(" ")} />` };
}

/** A sample is made before the rows that it points at only where it can do without them. */
function sampleOf(resource: Resource, field: Field, isAdded: boolean) {
  const value = field.kind.sample(
    !isAdded && field === titleOf(resource) ? { ...field, label: resource.one.label } : field,
  );
  if (!field.target) return value;
  if (field.type === "file" && resource.isPersonal) return "rows.own_file!.id";
  return field.parent && isNullable(field, isAdded) ? `${value}?.id ?? null` : `${value}!.id`;
}

export function addField(files: Files, resource: Resource, field: Field, isAdded: boolean) {
  const { column, label, type, kind, list, values, isOptional } = field;
  const [paths, { one, many }] = [pathsOf(resource), resource];
  const schema = `${one.camel}Schema`;

  if (type === "enum") {
    files.edit(paths.schema, addStatement(`export const ${list} = ${JSON.stringify(values)} as const;`, schema));
    for (const path of [paths.form, paths.view]) files.edit(path, addImport(list, `@/lib/${many.kebab}/schema`));
    files.edit(paths.sample, addImport(list, "./schema"));
  }
  const [maker, ...rest] = kind.schema(field);
  const rule = `field.${maker}(${[`"${label}"`, ...rest].join(", ")})${isOptional ? ".nullish()" : ""}`;
  files.edit(paths.schema, intoObject(schema, `${column}: ${rule}`));
  // These three names mean something else in a list's query.
  if (kind.list && !(kind.list === "match" && ["q", "sort", "cursor"].includes(column)))
    files.edit(paths.schema, intoArray(`${one.camel}Filter.${kind.list}`, `"${column}"`));

  files.edit(paths.queries, intoString("table.columns", selectOf(resource, field)));
  files.edit(
    paths.api,
    intoObject("output", `${column}: ${kind.output}${isNullable(field, isAdded) ? ".nullable()" : ""}`),
    "if it exists",
  );

  const { component, element } = controlOf(resource, field, isAdded);
  files.edit(paths.form, addImport(component, `@/components/${HOMES[component]}`));
  files.edit(paths.form, intoElement("Editor", element));
  if (component === "Picker") {
    const from = type === "member" ? "members" : field.target;
    const ask = `askForChoices("${from}"${resource.isPersonal ? "" : ", params.workspace"});`;
    for (const path of [paths.listPage, paths.newPage, paths.rowPage])
      files.edit(path, beforeGuard(ask, addImport("askForChoices", "@/components/resource/picker")), "if it exists");
  }
  if (isAdded || field !== titleOf(resource))
    files.edit(
      paths.view,
      intoArray(
        `${one.camel}View.columns`,
        `{ name: "${column}", label: "${label}", ${kind.shown?.(field) ?? ""}${field.parent && !isNullable(field, isAdded) ? ", always: true" : ""} }`,
      ),
    );

  files.edit(paths.sample, intoParameters(`sample${one.pascal}`, field.target ? "rows" : "n"));
  files.edit(paths.sample, intoObject(`sample${one.pascal}`, `${column}: ${sampleOf(resource, field, isAdded)}`));
  if (field.target) files.edit(paths.test, intoArray("RELATIONS", `"${column}"`), "if it exists");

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
export function addToParent(files: Files, resource: Resource, { column, parent }: Field) {
  if (!parent) return;
  const { one, many, isPersonal } = resource;
  const [{ view }, { rowPage }] = [pathsOf(resource), pathsOf({ ...parent, isPersonal })];
  const [section, mark] = [`${many.pascal}Of`, `feature:${many.kebab}`];

  const element = (id: string) =>
    `{/* ${mark} { */}\n<${section} ${isPersonal ? "" : "workspace={workspace} "}by="${column}" id={${id}} />\n{/* ${mark} } */}`;
  const place = intoPage(element, parent.one.camel, isPersonal ? [] : ["workspace"]);
  const bring = addImport(section, `@/${view.replace(/\.tsx$/, "")}`, ` // ${mark}`);
  files.edit(view, addImport("childrenOf", "@/components/resource/children"));
  files.edit(view, addImport(`list${many.pascal}`, `@/lib/${many.kebab}/queries`));
  files.edit(view, addStatement(`export const ${section} = childrenOf(${one.camel}View, list${many.pascal});`));
  const ask = `${section}.ask("${column}", params.id${isPersonal ? "" : ", params.workspace"}); // ${mark}`;
  files.edit(
    rowPage,
    Object.assign((text: string) => beforeGuard(ask)(bring(place(text))), {
      wanted: `${bring.wanted}\n${place.wanted}`,
    }),
  );
}
