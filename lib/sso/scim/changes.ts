// Reads a whole resource, or a PATCH, into the columns that are to change. Attributes that we do not keep are passed over.
// The patch libraries either store Entra's "False" as true or throw on it, so the few paths that matter are read here.
import { z } from "zod";
import { id, line } from "../../fields";
import { BadRequest } from "./errors";
import { plainPath, readFilter } from "./filter";

export interface Changes {
  columns: Record<string, string | boolean | null>;
  /** What to do to a group's members, in order. */
  steps: { op: string; ids: string[] }[];
}

type Kind = "Users" | "Groups";

const text = (name: string) => line(name, 256);
const optional = (name: string) =>
  z.preprocess((value) => (value === "" ? null : (value ?? null)), text(name).nullable());
const flag = z.union(
  [z.boolean(), z.stringbool({ truthy: ["true"], falsy: ["false"] })],
  "active must be true or false.",
);
const address = optional("An email");
const emailList = z
  .array(
    z.looseObject({ value: address, type: z.unknown().optional(), primary: z.unknown().optional() }),
    "emails must be a list.",
  )
  .nullish();
const isWork = ({ type }: { type?: unknown }) => /^work$/i.test(`${type ?? "work"}`);
/** We keep one address: the one for work, and of several the primary. */
const emails = emailList.transform((all) => {
  const best = all?.some(isWork) ? all.filter(isWork) : all;
  return (best?.find(({ primary }) => /^true$/i.test(`${primary}`)) ?? best?.[0])?.value ?? null;
});

const ATTRIBUTES: Record<Kind, Record<string, [column: string, rule: z.ZodType<string | boolean | null>]>> = {
  Users: {
    username: ["user_name", text("userName")],
    externalid: ["external_id", optional("externalId")],
    displayname: ["display_name", optional("displayName")],
    "name.givenname": ["given_name", optional("givenName")],
    "name.familyname": ["family_name", optional("familyName")],
    active: ["active", flag],
    emails: ["email", emails],
    "emails.value": ["email", address],
    manager: ["manager", optional("manager")],
    "manager.value": ["manager", optional("manager")],
  },
  Groups: { displayname: ["display_name", text("displayName")], externalid: ["external_id", optional("externalId")] },
};

const members = z
  .array(z.looseObject({ value: z.string() }), "members must be a list.")
  .transform((all) => all.map(({ value }) => value));

function checked<Output>(rule: z.ZodType<Output>, value: unknown) {
  const { data, error } = rule.safeParse(value);
  if (error) throw new BadRequest("invalidValue", error.issues[0]!.message);
  return data;
}

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function changeMembers({ steps }: Changes, op: string, path: string, value: unknown) {
  if (path === "members") {
    const ids = checked(members, [value ?? []].flat());
    // Only a removal that names nobody empties the group.
    if (op === "remove" && value === undefined) return steps.push({ op: "replace", ids });
    return steps.push({
      op,
      ids: op === "remove" ? ids.filter((each) => id.safeParse(each).success) : checked(z.array(id), ids),
    });
  }
  const found = readFilter(path, "Groups");
  const parts = found.op === "or" ? found.filters! : [found];
  if (op !== "remove" || parts.some((part) => part.op !== "has"))
    throw new BadRequest("invalidPath", 'A filter of members can only remove them, as members[value eq "ID"].');
  changeMembers({ steps, columns: {} }, op, "members", parts);
}

function apply(changes: Changes, kind: Kind, op: string, given: string, value: unknown): unknown {
  const path = plainPath(given).replace(/^emails\[(type eq "work"|primary eq true)\](\.value)?$/, "emails$2");
  if (kind === "Groups" && /^members($|\[)/.test(path)) return changeMembers(changes, op, path, value);
  if (path === "name" && !isObject(value)) return apply(changes, kind, op, path, { givenName: null, familyName: null });
  if ((path === "" || path === "name" || /^urn:.*:(core|enterprise):2\.0:(user|group)$/.test(path)) && isObject(value))
    return Object.entries(value).forEach(
      ([name, part]) => name && apply(changes, kind, op, path === "name" ? `name.${name}` : name, part),
    );
  if (!Object.hasOwn(ATTRIBUTES[kind], path)) return;
  const [column, rule] = ATTRIBUTES[kind][path]!;
  const [first] = [value].flat();
  // A manager comes as { value }, and Entra once wrapped other single values as [{ value }].
  const bare = isObject(first) && "value" in first ? first.value : value;
  const sent = path !== "emails" ? bare : isObject(value) ? [value] : value;
  // Adding or removing an address of another type leaves the one for work alone.
  if (path === "emails" && op !== "replace" && checked(emailList, sent)?.some(isWork) === false) return;
  changes.columns[column] = checked(rule, op === "remove" ? null : sent);
}

/** For POST and PUT: what is left out is cleared. Someone stays as active as they were, unless it says. */
export function wholeResource(kind: Kind, body: unknown) {
  if (!isObject(body)) throw new BadRequest("invalidSyntax", "The body must be an object.");
  const changes: Changes = { columns: {}, steps: [] };
  apply(changes, kind, "replace", "", body);
  for (const [column, rule] of Object.values(ATTRIBUTES[kind]))
    if (column !== "active" && !(column in changes.columns)) changes.columns[column] = checked(rule, null);
  return changes;
}

const lowerKeys = (value: unknown) =>
  isObject(value) ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name.toLowerCase(), part])) : value;
const operation = z.object({
  op: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["add", "remove", "replace"])),
  path: z.string().max(2000).nullish(),
  value: z.unknown().optional(),
});
const patch = z.preprocess(
  lowerKeys,
  z.object({ operations: z.array(z.preprocess(lowerKeys, operation)).min(1).max(1000) }),
);

export function patched(kind: Kind, body: unknown) {
  const operations = patch.safeParse(body).data?.operations;
  if (!operations)
    throw new BadRequest(
      "invalidSyntax",
      "The body needs 1 to 1,000 Operations, each with an op of add, remove or replace.",
    );
  const changes: Changes = { columns: {}, steps: [] };
  for (const { op, path, value } of operations) {
    if (!path && (op === "remove" || !isObject(value)))
      throw new BadRequest("noTarget", "An operation needs a path, or else an object of attributes to add or replace.");
    apply(changes, kind, op, path ?? "", value);
  }
  return changes;
}
