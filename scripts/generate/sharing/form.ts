import type { Client } from "pg";
import { HOMES } from "../field-code";
import { pathsOf } from "../paths";
import { addImport, intoArray, intoElement, intoObject, intoString } from "../place";
import { leftByHand } from "../plan";
import { chooseFields, type ReadField, readResource } from "./fields";
import { defaultSql } from "./follow";
import { formPathsOf } from "./places";
import { importOptions, marked, planRule, withImport } from "./rule";

function controlOf(field: ReadField) {
  const { column, label, type, isOptional } = field;
  const isFile = type === "file" || type === "files";
  const [component, own = ""] = isFile
    ? ["FileChooser", type === "files" ? "multiple" : ""]
    : type === "boolean" && isOptional
      ? ["ChoiceField"]
      : field.kind.control!(field);
  const mayBeBlank = isOptional && type !== "text" && type !== "files";
  const attributes = [
    `name="${column}" label=${/["&]/.test(label) ? `{${JSON.stringify(label)}}` : `"${label}"`}`,
    own,
    mayBeBlank && "required={false}",
    (mayBeBlank || type === "text") && !isFile && component !== "ChoiceField" && 'hint="Optional."',
  ];
  return {
    component,
    home: HOMES[component] ?? "sharing/file-chooser",
    element: `<${component} ${attributes.filter(Boolean).join(" ")} />`,
  };
}

export async function planForm(sql: Client, given: string, names: string[]) {
  const { resource, fields: all, columns } = await readResource(sql, given, "A public form");
  const fields = chooseFields(all, resource, names, "form");
  const [{ one, many }, own, paths] = [resource, pathsOf(resource), formPathsOf(resource)];
  if (all.some(({ column }) => column === "from_form"))
    throw new Error(
      `A form marks its rows in a column from_form, and ${many.snake} has a field of that name. Rename it first.`,
    );

  const unset = all.filter((field) => !fields.includes(field) && !field.mayBeLeftOut);
  const missing = unset.filter((field) => !defaultSql(resource, field));
  const pointer = missing.find(({ type }) => type === "references" || type === "member");
  if (missing.length)
    throw new Error(
      `Every ${one.spaced} needs ${missing.map(({ name }) => `"${name}"`).join(", ")}, which this form leaves out. ` +
        (pointer
          ? `A form cannot ask for "${pointer.name}", so that would have to be optional.`
          : "Add each to the command."),
    );

  const isMarked = columns.includes("from_form");
  const mark = `-- Only a public form can set this.\nalter table public.${many.snake} add from_form boolean not null default false;`;
  const { files, isNew } = await planRule(sql, {
    kind: "form",
    resource,
    fields,
    paths,
    before: [...(isMarked ? [] : [mark]), ...unset.map((field) => defaultSql(resource, field)!)],
    addField(files, field) {
      const { component, home, element } = controlOf(field);
      files.edit(paths.formPage, addImport(component, `@/components/${home}`));
      files.edit(paths.formPage, intoElement("FormPage", element));
      importOptions(files, paths.formPage, resource, field);
      files.edit(paths.formRoute, intoArray("form", `"${field.column}"`));
    },
  });
  if (!isMarked) {
    files.edit(own.queries, intoString("table.columns", "from_form"));
    files.edit(own.api, intoObject("output", "from_form: z.boolean()"), "if it exists");
  }
  if (isNew) {
    const button = marked(`<PublicFormButton view={${one.camel}View(workspace)} />`);
    files.edit(own.listPage, withImport(intoElement("Listing", button), "PublicFormButton", "form-button"));
  }
  const notes = [
    ...unset
      .filter(({ type }) => type === "enum")
      .map(({ name, values }) => `The form's rows get the ${name} "${values[0]}".`),
    ...fields
      .filter(({ isUnique }) => isUnique)
      .map(({ name }) => `"${name}" is unique, so the form tells anyone whether a value is taken.`),
    ...(isNew
      ? [
          `The form is off in each workspace until a member turns it on, under "Public form" on the list of ${many.spaced}.`,
        ]
      : [`A field that you added comes last. To move it, edit ${paths.formPage}.`]),
  ];
  return { files, notes: [...notes, ...leftByHand(files)] };
}
