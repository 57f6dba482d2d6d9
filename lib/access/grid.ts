// Lays permissions out for the roles page: a row for each resource, with a cell for each verb.
import { sentence } from "../format";
import { msg } from "../i18n/marks.mjs";
import { translatorFor } from "../i18n/translator";
import type { Translate } from "../i18n/types";

export interface Cell {
  label: string;
  /** What it allows, for a list of a role's permissions. */
  summary: string;
  /** The permissions to choose from, the narrowest first, each in words. */
  options: [permission: string, words: string][];
}

/** Each verb's label, and what it allows on all rows and on one's own. */
const WORDS: Record<string, [string, string, string]> = {
  read: [msg("Read"), msg("read"), msg("read their own")],
  create: [msg("Create"), msg("create"), msg("create")],
  update: [msg("Update"), msg("update"), msg("update their own")],
  delete: [msg("Delete"), msg("delete"), msg("delete their own")],
  write: [msg("Write"), msg("write"), msg("write")],
};

const VERBS = ["read", "create", "update", "delete"];

const CORE: Record<string, string> = {
  "api_keys:manage": msg("See and revoke everyone's API keys"),
  "audit:read": msg("Read the audit log"),
  "files:write": msg("Upload files even with no row to create or update"),
  "members:list": msg("See who the members are, which managing them, their keys or the audit log needs"),
  "members:manage": msg("Invite and remove members, and manage roles"),
  "webhooks:manage": msg("Manage webhooks"),
  "workspace:update": msg("Change the workspace's name and settings"),
};

function cellOf(permissions: string[], things: string, verb: string, t: Translate): Cell {
  const [all, own] = [`${things}:${verb}`, `${things}:${verb}:own`];
  const options: Cell["options"] = [
    [own, t("Their own")],
    [all, verb === "create" || verb === "write" ? t("Yes") : t("All")],
  ];
  const [label, onAll, onOwn] = WORDS[verb]!;
  return {
    label: t(label),
    summary: t(permissions.includes(all) ? onAll : onOwn),
    options: options.filter(([name]) => permissions.includes(name)),
  };
}

/** `described` says what a permission that is no cell allows, where its feature has words for it. */
export function gridOf(held: string[], described: Record<string, string> = {}, t: Translate = translatorFor("en")) {
  // Every role has it.
  const permissions = held.filter((name) => name !== "workspace:read");
  const read = permissions.filter((name) => !(name in CORE)).map((name) => /^(\w+):read(:own)?$/.exec(name)?.[1]);
  const resources = [...new Set(read.filter((things) => things !== undefined))].map((things) => {
    // A resource with no row rules has only `read` and `write`.
    const verbs = permissions.includes(`${things}:read:own`) ? VERBS : ["read", "write"];
    const cells = verbs.map((verb) => cellOf(permissions, things, verb, t)).filter(({ options }) => options.length);
    return { name: things, label: t.term(sentence(things)), cells };
  });
  const isInGrid = (name: string) =>
    resources.some((resource) => name === `${resource.name}:write`) ||
    resources.some(({ cells }) => cells.some(({ options }) => options.some(([option]) => option === name)));
  const others = permissions
    .filter((name) => !isInGrid(name))
    .map((name): [string, string] => [
      name,
      t(CORE[name] ?? described[name] ?? sentence(name.replace(/(\w+):(\w+)/, "$2 $1"))),
    ]);
  return { resources, others };
}

export type Grid = ReturnType<typeof gridOf>;
