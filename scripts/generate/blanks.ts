import type { Resource } from "./resource";

/** What fills each <%blank%> of the templates. */
function blanksFor({ one, many, fields, isPersonal }: Resource): Record<string, string> {
  const each = (write: (field: Resource["fields"][number]) => string | undefined | false, separator = "\n") =>
    fields.map(write).filter(Boolean).join(separator);
  const uses = (names: Record<string, string[]>) =>
    Object.keys(names)
      .filter((name) => fields.some(({ type }) => names[name]!.includes(type)))
      .join(", ");
  const title = fields.find(({ type }) => type === "string");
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

    owner: isPersonal ? "user_id" : "workspace_id",
    owners: isPersonal ? "users" : "workspaces",
    ownerId: isPersonal ? "userId" : "workspaceId",
    Scope: isPersonal ? "UserScope" : "Scope",
    insert: isPersonal ? "unwrap" : "insertOnce",
    access: isPersonal ? "user" : `${many.snake}:write`,
    Readers: isPersonal ? "People read their own" : "Members read their",
    Writers: isPersonal ? "People write their own" : "Editors write",
    mayRead: isPersonal ? isOwn : permitting("read"),
    mayWrite: isPersonal ? isOwn : permitting("write"),
    base: isPersonal ? `/account/${many.kebab}` : `/w/\${workspace.id}/${many.kebab}`,
    scopeBase: isPersonal ? `/account/${many.kebab}` : `/w/\${scope.workspaceId}/${many.kebab}`,
    testBase: isPersonal ? `/account/${many.kebab}` : `/w/\${user.workspace}/${many.kebab}`,
    tabs: isPersonal
      ? `accountTabs: [{ href: "/account/${many.kebab}", label: "${many.label}" }]`
      : `tabs: [{ path: "${many.kebab}", label: "${many.label}", needs: "${many.snake}:read" }]`,
    sampleOwner: isPersonal ? "id" : "workspace",
    reader: isPersonal ? "self" : "viewer",
    writer: isPersonal ? "self" : "editor",
    require: isPersonal ? "requireUser" : "requireWorkspace",
    "guard read": guard("read"),
    "guard write": guard("write"),

    columns: each(({ name, sql }) => `  ${name} ${sql(name)},`),
    names: each(({ name }) => name, ", "),
    fieldHelpers: ["id", uses({ line: ["string"], multiline: ["text"] })].filter(Boolean).join(", "),
    schemas: each(({ name, label, schema }) => `${name}: ${schema(label)},`),
    formSchemas: each(({ name, fromForm }) => fromForm && `${name}: ${fromForm(`${one.camel}Schema.shape.${name}`)},`),
    controlNames: uses({ Checkbox: ["boolean"], Field: ["string", "number", "date"], TextArea: ["text"] }),
    controls: each(({ name, label, control }) => control(`name="${name}" label="${label}"`, `${one.camel}?.${name}`)),
    title: title ? `${one.camel}.${title.name}` : `\`${one.label} \${${one.camel}.id.slice(0, 8)}\``,
    facts: each(
      ({ name, label, type }) =>
        type !== "text" &&
        name !== title?.name &&
        `${label}: \${${one.camel}.${name}${type === "boolean" ? ' ? "yes" : "no"' : ""}}`,
      " · ",
    ),
    values: each(({ name, sample }) => `${name}: ${JSON.stringify(sample)}`, ", "),
    filling: each(
      ({ name, type, sample }) =>
        `await page.locator("main [name=${name}]").${type === "boolean" ? "check()" : `fill("${sample}")`};`,
    ),
  };
}

/** Fills a template. A part between <%team%> and <%end%> is for resources that a workspace owns. */
export function fill(template: string, resource: Resource) {
  const blanks = blanksFor(resource);
  return template
    .replace(/<%team%>\n?([^]*?)<%end%>\n?/g, (_all, part: string) => (resource.isPersonal ? "" : part))
    .replace(/<%(.+?)%>/g, (_all, name: string) => blanks[name]!);
}
