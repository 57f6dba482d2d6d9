import type { Client } from "pg";
import { pathsOf } from "../paths";
import { intoArray, intoObject, intoPage } from "../place";
import { leftByHand } from "../plan";
import { chooseFields, readResource } from "./fields";
import { linkPathsOf } from "./places";
import { importOptions, marked, planRule, withImport } from "./rule";

export async function planLink(sql: Client, given: string, names: string[]) {
  const { resource, fields: all } = await readResource(sql, given, "A link");
  const [{ one, many, variable }, own, paths] = [resource, pathsOf(resource), linkPathsOf(resource)];
  const { files, isNew } = await planRule(sql, {
    kind: "link",
    resource,
    paths,
    fields: chooseFields(all, resource, names, "link"),
    addField(files, field) {
      const column = `{ name: "${field.column}", label: ${JSON.stringify(field.label)}, ${field.kind.shown?.(field) ?? ""} }`;
      files.edit(paths.linkPage, intoArray("view.columns", column));
      importOptions(files, paths.linkPage, resource, field);
    },
  });
  if (!isNew)
    return {
      files,
      notes: ["The links that exist lose a field that you took away, and do not gain one that you added."],
    };

  const section = () => marked(`<RowLinks view={${one.camel}View(workspace)} row={${variable}} />`);
  files.edit(own.rowPage, withImport(intoPage(section, variable, ["workspace", variable]), "RowLinks", "row-links"));
  if (!files.read(own.feature)?.includes(`"${one.snake}.shared"`)) {
    files.edit(own.feature, (text) => (/\bwording:/.test(text) ? text : intoObject(many.camel, "wording: {}")(text)));
    for (const [verb, words] of Object.entries({ shared: "made", unshared: "revoked" }))
      files.edit(
        own.feature,
        intoObject(`${many.camel}.wording`, `"${one.snake}.${verb}": "${words} a public link to {the ${one.spaced}}"`),
      );
  }
  return { files, notes: leftByHand(files) };
}
