import { commentsOf, intentOf, leastFor, policiesOf, type Verb } from "./access";
import { cardsOf, iconOf } from "./cards";
import { rowNameSql, sqlOf } from "./field-sql";
import { counterOf, ownerOf, type Resource, titleOf, writtenOf } from "./resource";

/** What fills each <%blank%> of the templates. The fields' TypeScript is placed afterwards, by field-code.ts. */
function blanksFor(resource: Resource): Record<string, string> {
  const { one, many, fields, isPersonal, belongsTo } = resource;
  const [title, sql] = [titleOf(resource), fields.map((field) => sqlOf(resource, field, false))];
  const [counter, comments] = [counterOf(resource), commentsOf(resource)];
  const first = title ?? counter;
  const parents = [resource, ...(resource.hasComments ? [comments] : [])].flatMap(({ many, belongsTo }) =>
    belongsTo ? `${many.snake}: { table: "${belongsTo.target}", by: "${belongsTo.column}" }` : [],
  );
  const access = (verb: Verb) => (isPersonal ? "user" : leastFor(resource, verb));
  const guard = (verb: Verb) =>
    isPersonal ? "requireUser(" : `requireWorkspace(params.workspace, "${access(verb)}", `;
  const home = isPersonal ? "/account" : "/w/${scope.workspaceId}";
  const tabs = isPersonal
    ? `accountTabs: [{ href: "/account/${many.kebab}", label: "${many.label}", icon: Icon }],`
    : `tabs: [{ path: "${many.kebab}", label: "${many.label}", needs: "${access("read")}", icon: Icon }],`;

  return {
    ...{
      thing: one.camel,
      row: resource.variable,
      Thing: one.pascal,
      thing_: one.snake,
      "thing-": one.kebab,
      "a thing": one.spaced,
      "A thing": one.label,
    },
    ...{
      things: many.camel,
      Things: many.pascal,
      // For a function that has a twin for one row.
      Several: many.pascal === one.pascal ? `Several${many.pascal}` : many.pascal,
      table: many.snake,
      folder: many.kebab,
      "some things": many.spaced,
      "Some things": many.label,
    },

    owner: ownerOf(resource),
    owners: isPersonal ? "users" : "workspaces",
    tableOf: isPersonal ? "personalTable" : "workspaceTable",
    "may read": access("read"),
    "may create": access("create"),
    "may update": access("update"),
    "may delete": access("delete"),
    follows: resource.follows.table,
    ownColumns: JSON.stringify(resource.owners),
    policies: policiesOf(resource),
    intent: intentOf(resource),
    reader: resource.reader,
    writer: resource.writer,
    parents: parents.length ? `parents: { ${parents.join(", ")} },` : "",
    counter: counter?.column ?? "",
    commentPolicies: isPersonal ? "" : policiesOf(comments),
    parent_id: belongsTo?.column ?? "",
    // Where a deletion leads: to the list, or for a child to its parent.
    wayBack: belongsTo ? `${home}/${belongsTo.parent!.many.kebab}/\${${belongsTo.column}}` : `${home}/${many.kebab}`,
    testBase: isPersonal ? `/account/${many.kebab}` : `/w/\${tenant.workspace}/${many.kebab}`,
    tabs,
    icon: iconOf(resource),
    ...cardsOf(resource),
    sampleOwner: isPersonal ? "id" : "workspace",
    require: isPersonal ? "requireUser" : "requireWorkspace",
    "guard read": guard("read"),
    "guard create": guard("create"),
    "guard update": guard("update"),

    columns: sql.map(({ column }) => `  ${column},`).join("\n"),
    keys: sql.map(({ key }) => key && `,\n  ${key}`).join(""),
    indexes: sql.flatMap(({ after }) => after.map((statement) => `${statement}\n`)).join(""),
    helpers: sql.flatMap(({ last }) => last.map((statement) => `${statement}\n`)).join(""),
    names: writtenOf(resource)
      .map(({ column }) => column)
      .join(", "),
    rowName: rowNameSql(one.label, title, counter?.column),
    titleColumn: `{ name: "${first?.column ?? "row_name"}", label: "${first?.label ?? one.label}"${first && !title ? ', as: "counter"' : ""} }`,
  };
}

/** A template's part between one of these marks and <%end%> is for some resources only. Parts do not nest. */
const PARTS: Record<string, (resource: Resource) => unknown> = {
  team: ({ isPersonal }) => !isPersonal,
  child: ({ belongsTo }) => belongsTo,
  "no child": ({ belongsTo }) => !belongsTo,
  comments: ({ hasComments }) => hasComments,
  "with sections": ({ belongsTo, hasComments }) => belongsTo || hasComments,
  counted: counterOf,
  "no comments": ({ hasComments }) => !hasComments,
  // It has permissions of its own.
  ruled: ({ owners }) => owners.length,
};
const PART = new RegExp(`<%(${Object.keys(PARTS).join("|")})%>\\n?([^]*?)<%end%>\\n?`, "g");

export function fill(template: string, resource: Resource) {
  const blanks = blanksFor(resource);
  // Checked with every part in, so that a mistake there shows for any resource.
  for (const [mark, name = ""] of template.replace(PART, "$2").matchAll(/<%(.+?)%>|<%|%>/g))
    if (!Object.hasOwn(blanks, name))
      throw new Error(
        `The template has ${mark}, which is not a blank. Its blanks are: ${Object.keys(blanks).join(", ")}.`,
      );
  return template
    .replace(PART, (_all, name: string, text: string) => (PARTS[name]!(resource) ? text : ""))
    .replace(/<%(.+?)%>/g, (_all, name: string) => blanks[name]!);
}
