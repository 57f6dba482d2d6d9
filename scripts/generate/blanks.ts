import { fallbackName, sqlOf } from "./field-sql";
import { ownerOf, type Resource, titleOf } from "./resource";
import { TEXT } from "./types";

function rowName(resource: Resource) {
  const [title, fallback] = [titleOf(resource), fallbackName(resource.one.label)];
  const text = title?.type === "url" ? `left(${title.column}, 200)` : title?.column;
  return `${TEXT} not null generated always as (${title?.isOptional ? `coalesce(${text}, ${fallback})` : (text ?? fallback)}) stored`;
}

/** What fills each <%blank%> of the templates. The fields' TypeScript is placed afterwards, by field-code.ts. */
function blanksFor(resource: Resource): Record<string, string> {
  const { one, many, fields, isPersonal } = resource;
  const [title, sql] = [titleOf(resource), fields.map((field) => sqlOf(resource, field, false))];
  const permitting = (verb: string) =>
    `workspace_id in (select private.workspaces_permitting('${many.snake}:${verb}'))`;
  const isOwn = "user_id = (select private.session_user_id())";
  const guard = (verb: string) =>
    isPersonal ? "requireUser(" : `requireWorkspace(params.workspace, "${many.snake}:${verb}", `;

  return {
    ...{
      thing: one.camel,
      Thing: one.pascal,
      thing_: one.snake,
      "thing-": one.kebab,
      "a thing": one.spaced,
      "A thing": one.label,
    },
    ...{
      things: many.camel,
      Things: many.pascal,
      table: many.snake,
      folder: many.kebab,
      "some things": many.spaced,
      "Some things": many.label,
    },

    owner: ownerOf(resource),
    owners: isPersonal ? "users" : "workspaces",
    tableOf: isPersonal ? "personalTable" : "workspaceTable",
    readAccess: isPersonal ? "user" : `${many.snake}:read`,
    access: isPersonal ? "user" : `${many.snake}:write`,
    Readers: isPersonal ? "People read their own" : "Members read their",
    Writers: isPersonal ? "People write their own" : "Editors write",
    mayRead: isPersonal ? isOwn : permitting("read"),
    mayWrite: isPersonal ? isOwn : permitting("write"),
    scopeBase: isPersonal ? `/account/${many.kebab}` : `/w/\${scope.workspaceId}/${many.kebab}`,
    testBase: isPersonal ? `/account/${many.kebab}` : `/w/\${tenant.workspace}/${many.kebab}`,
    tabs: isPersonal
      ? `accountTabs: [{ href: "/account/${many.kebab}", label: "${many.label}" }]`
      : `tabs: [{ path: "${many.kebab}", label: "${many.label}", needs: "${many.snake}:read" }]`,
    sampleOwner: isPersonal ? "id" : "workspace",
    reader: isPersonal ? "self" : "viewer",
    writer: isPersonal ? "self" : "editor",
    require: isPersonal ? "requireUser" : "requireWorkspace",
    "guard read": guard("read"),
    "guard write": guard("write"),

    columns: sql.map(({ column }) => `  ${column},`).join("\n"),
    keys: sql.map(({ key }) => key && `,\n  ${key}`).join(""),
    indexes: sql.flatMap(({ after }) => after.map((statement) => `${statement}\n`)).join(""),
    names: fields.map(({ column }) => column).join(", "),
    rowName: rowName(resource),
    titleColumn: `{ name: "${title?.column ?? "row_name"}", label: "${title?.label ?? one.label}" }`,
  };
}

const TEAM_PART = /<%team%>\n?([^]*?)<%end%>\n?/g;

/** Fills a template. A part between <%team%> and <%end%> is for resources that a workspace owns. */
export function fill(template: string, resource: Resource) {
  const blanks = blanksFor(resource);
  // Checked with the team's parts in, so that a mistake there shows for any resource.
  for (const [mark, name = ""] of template.replace(TEAM_PART, "$1").matchAll(/<%(.+?)%>|<%|%>/g))
    if (!Object.hasOwn(blanks, name))
      throw new Error(
        `The template has ${mark}, which is not a blank. Its blanks are: ${Object.keys(blanks).join(", ")}.`,
      );
  return template
    .replace(TEAM_PART, resource.isPersonal ? "" : "$1")
    .replace(/<%(.+?)%>/g, (_all, name: string) => blanks[name]!);
}
