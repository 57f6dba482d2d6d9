// Who is meant to reach what, worked out from the declarations alone. docs/access.md explains them.
import { fromFeatures } from "./features";
import { SAMPLES } from "./samples";

export const VERBS = ["select", "insert", "update", "delete"];

/** For each role of the product, the permissions that it is meant to have. */
export const DECLARED_ROLES = Object.assign({}, ...fromFeatures("roles"));

/** What the core's tables need of a defined role. `null` is for a rule that row-rules.test.ts tries instead. */
const CORE = {
  users: { needs: { select: "members:list" } },
  workspaces: { needs: { select: "workspace:read", update: "workspace:update" } },
  invitations: { needs: { select: "members:manage" } },
  // Everyone finds their own.
  memberships: { needs: { select: "workspace:read" } },
  former_members: { needs: { select: "audit:read" } },
  audit_events: { needs: { select: "audit:read" } },
  api_keys: { needs: { select: "api_keys:manage", delete: "api_keys:manage" } },
  webhooks: { needs: { select: "webhooks:manage", update: "webhooks:manage", delete: "webhooks:manage" } },
  webhook_deliveries: { needs: { select: "webhooks:manage" } },
  files: { needs: { select: null } },
  usage: { needs: { select: null } },
};

/** Whoever reads the parent reads its children, and whoever updates it writes them. */
const ofParent = (rule, verbs) =>
  rule &&
  Object.fromEntries(
    verbs.map((verb) => [verb, rule[verb === "select" ? verb : "update"]]).filter(([, said]) => said !== undefined),
  );
const forChild = ({ may, keys, needs, exact }, verbs) => ({
  may: ofParent(may, verbs),
  keys: ofParent(keys, verbs),
  needs: ofParent(needs, verbs),
  exact,
});

/** A table's declaration, with what it takes from its parent. `own.table` is the one whose columns name an owner. */
export function intentOf(table, samples = SAMPLES) {
  const sample = { ...CORE[table], ...samples[table] };
  if (!sample.follows) return { ...sample, own: sample.own && { table, ...sample.own } };
  if (!samples[sample.follows]) throw new Error(`${table} follows "${sample.follows}", which has no sample.`);
  const parent = intentOf(sample.follows, samples);
  const verbs = sample.readOnly ? ["select"] : VERBS;
  const roles = Object.entries(parent.roles ?? {}).map(([role, rule]) => [role, ofParent(rule, verbs)]);
  const own = parent.own && { ...parent.own, ...forChild(parent.own, verbs) };
  return { ...forChild(parent, verbs), roles: Object.fromEntries(roles), own, ...sample };
}

/** The rows that a table is tried on: another's, one's own in each way, and each of its declared variants. */
export function casesOf(table, samples = SAMPLES) {
  const { own, variants = {}, authorOnly } = intentOf(table, samples);
  const cases = [
    { name: "another's row" },
    ...(own?.by ?? []).map((column) => ({
      name: `a row that is their own by ${own.table}.${column}`,
      table: own.table,
      column,
      values: ({ id }) => ({ [column]: id }),
      rule: own,
    })),
    ...Object.entries(variants).map(([name, rule]) => ({ name, table, values: rule.row, rule })),
  ];
  if (!authorOnly) return cases;
  return [...cases, ...cases.map((each) => ({ ...each, name: `${each.name}, but written by them`, isAuthor: true }))];
}

/** Whether a list of permissions gives one: itself, the same for all rows, or `write` for its three verbs. */
export function gives(listed, permission) {
  const [things, verb] = permission.split(":");
  const has = (name) => listed.includes(`${things}:${name}`);
  const WRITES = ["create", "update", "delete"];
  if (permission === "workspace:read" || listed.includes(permission)) return true;
  if (verb === "write") return WRITES.every(has);
  return has(verb) || (WRITES.includes(verb) && has("write"));
}

const RELEASED = ["viewer", "editor", "admin", "owner"];

/**
 * A built-in role that a migration added counts by its rank where the declaration is `exact`. An older one was written
 * for four roles. So the added role may reach less than it says, and more only by holding the permission.
 */
function byRank(role, least, isExact, permission) {
  const { name, ladder, permissions } = role;
  if (!least || least === "self") return false;
  const isEnough = ladder.indexOf(name) >= ladder.indexOf(least);
  if (isExact || RELEASED.includes(name) || !RELEASED.includes(least)) return isEnough;
  const isJustBelow = ladder.indexOf(name) > ladder.indexOf(RELEASED[RELEASED.indexOf(least) - 1]);
  return isEnough || (isJustBelow && [permission ?? []].flat().every((needed) => permissions.includes(needed)))
    ? undefined
    : false;
}

/**
 * What a role is meant to be able to do in one of casesOf(). A verb that the declarations leave open is left out.
 * A role is its `name` and `permissions`, and for a built-in one the `ladder` of them all.
 */
export function expectedOf(table, role, { column, rule = {}, isAuthor }, samples = SAMPLES) {
  const intent = intentOf(table, samples);
  const [may, needs] = [
    { ...intent.may, ...rule.may },
    { ...intent.keys, ...intent.needs, ...rule.needs },
  ];
  const answers = VERBS.map((verb) => {
    if (intent.authorOnly && !isAuthor && ["update", "delete"].includes(verb)) return false;
    const named = (rule.roles ?? intent.roles)?.[role.name]?.[verb];
    if (named !== undefined) return named === "own" ? Boolean(column) : named;
    if (role.ladder) return byRank(role, may[verb], intent.exact, needs[verb]);
    return needs[verb] === null
      ? undefined
      : Boolean(may[verb] && needs[verb] && [needs[verb]].flat().every((needed) => gives(role.permissions, needed)));
  });
  return Object.fromEntries(
    VERBS.flatMap((verb, index) => (answers[index] === undefined ? [] : [[verb, answers[index]]])),
  );
}

/** Each role, permission and verb that a declaration names and the database lacks, and each role that has no declaration. */
export function declarationProblems({ ladder, defined, permissions }, samples = SAMPLES, declared = DECLARED_ROLES) {
  const unknown = (where, kind, names, known) =>
    [...new Set(names)]
      .filter((name) => name && !known.includes(name))
      .map((name) => `${where} names the ${kind} "${name}", which does not exist. There are: ${known.join(", ")}.`);
  const ofTables = Object.entries(samples).flatMap(([table, sample]) => {
    const rules = [sample, sample.own ?? {}, ...Object.values(sample.variants ?? {})];
    const valuesOf = (name) => rules.flatMap((rule) => Object.values(rule[name] ?? {}));
    const named = [...rules.flatMap(({ roles = {} }) => Object.keys(roles)), ...(sample.readsAllOnPurpose ?? [])];
    const verbs = [...rules.flatMap(({ may, needs }) => [may, needs]), ...valuesOf("roles")];
    return [
      ...unknown(`The \`may\` of ${table}`, "built-in role", valuesOf("may"), [...ladder, "self"]),
      ...unknown(`The sample of ${table}`, "role", named, [...ladder, ...defined]),
      ...unknown(`The \`needs\` of ${table}`, "permission", valuesOf("needs").flat(), permissions),
      ...unknown(
        `The sample of ${table}`,
        "verb",
        verbs.flatMap((rule) => Object.keys(rule ?? {})),
        [...VERBS, "move"],
      ),
    ];
  });
  return [
    ...ofTables,
    ...unknown("A file of supabase/tests/features", "role", Object.keys(declared), defined),
    ...Object.entries(declared).flatMap(([role, listed]) =>
      unknown(`The role ${role}`, "permission", listed, permissions),
    ),
    ...defined
      .filter((role) => !(role in declared))
      .map(
        (role) =>
          `The role ${role} is not declared. In supabase/tests/features, export roles = { ${role}: [its permissions] }.`,
      ),
  ];
}
