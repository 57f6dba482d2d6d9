import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import type { Json } from "../../db/types";
import { notFoundError } from "../../errors";
import { appUrl } from "../../security/origin";
import type { Changes } from "./changes";
import { byId, type Condition } from "./filter";

export type Kind = "Users" | "Groups";

/** A row of private.scim_users or private.scim_groups. */
interface Stored extends Record<
  "user_name" | "external_id" | "email" | "display_name" | "given_name" | "family_name" | "manager",
  string | null
> {
  id: string;
  active?: boolean;
  members?: string[];
  created_at: string;
  updated_at: string;
}

export const SCIM_PATH = "/api/scim/v2";
export const schemaOf = (name: string) => `urn:ietf:params:scim:schemas:core:2.0:${name}`;
const ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

function resourceOf(kind: Kind, row: Stored) {
  const [type, { id, email, given_name, family_name }] = [kind.slice(0, -1), row];
  return {
    schemas: [schemaOf(type), ...(row.manager ? [ENTERPRISE] : [])],
    id,
    externalId: row.external_id ?? undefined,
    displayName: row.display_name ?? undefined,
    ...(kind === "Groups"
      ? { members: row.members?.map((value) => ({ value })) }
      : {
          userName: row.user_name,
          name:
            (given_name ?? family_name)
              ? { givenName: given_name ?? undefined, familyName: family_name ?? undefined }
              : undefined,
          emails: email ? [{ value: email, type: "work", primary: true }] : [],
          active: row.active,
          [ENTERPRISE]: row.manager ? { manager: { value: row.manager } } : undefined,
        }),
    meta: {
      resourceType: type,
      created: row.created_at,
      lastModified: row.updated_at,
      location: appUrl(`${SCIM_PATH}/${kind}/${id}`),
    },
  };
}

export const listOf = (Resources: object[], totalResults = Resources.length, startIndex = 1) => ({
  schemas: ["urn:ietf:params:scim:api:messages:2.0:ListResponse"],
  totalResults,
  startIndex,
  itemsPerPage: Resources.length,
  Resources,
});

/** One team's users or groups. The database finds the team from the token's hash, at every call. */
export function directory(p_hash: string, kind: Kind, query: URLSearchParams) {
  const [only, without] = ["attributes", "excludedAttributes"].map((name) =>
    query
      .get(name)
      ?.toLowerCase()
      .replace(/urn:[^,]*:|\.\w+|\s/g, "")
      .split(","),
  );
  const isWanted = (name: string) =>
    ["id", "schemas"].includes(name) || ((!only || only.includes(name)) && !without?.includes(name));
  const shown = (row: Stored) =>
    Object.fromEntries(
      Object.entries(resourceOf(kind, row)).filter(([name]) =>
        isWanted(name === ENTERPRISE ? "manager" : name.toLowerCase()),
      ),
    );

  async function find(filter: Condition, p_offset: number, p_limit: number) {
    const call = {
      p_hash,
      p_groups: kind === "Groups",
      p_filter: filter as unknown as Json,
      p_offset,
      p_limit,
      p_members: isWanted("members"),
    };
    return (await unwrap(service().rpc("scim_list", call))) as unknown as { total: number; rows: Stored[] };
  }

  async function get(id: string) {
    const [row] = (await find(byId(id), 0, 1)).rows;
    if (!row) throw notFoundError(kind.slice(0, -1).toLowerCase());
    return shown(row);
  }

  /** A number from the query. RFC 7644 has one that is out of range read as the nearest that is not. */
  const number = (name: string, fallback: number, least: number, most: number) =>
    Math.min(most, Math.max(least, /^-?\d+$/.test(query.get(name) ?? "") ? Number(query.get(name)) : fallback));

  const saveUser = async (p_changes: Changes["columns"], p_id?: string) =>
    shown((await unwrap(service().rpc("scim_save_user", { p_hash, p_changes, p_id }))) as unknown as Stored);
  const saveGroup = ({ columns, steps }: Changes, p_id?: string) =>
    unwrap(service().rpc("scim_save_group", { p_hash, p_changes: columns, p_steps: steps, p_id }));

  return {
    get,
    saveGroup,
    async list(filter: Condition) {
      const start = number("startIndex", 1, 1, 2 ** 30);
      const { total, rows } = await find(filter, start - 1, number("count", 100, 0, config.sso.scimPageSize));
      return listOf(rows.map(shown), total, start);
    },
    save: async (changes: Changes, id?: string) =>
      kind === "Users" ? saveUser(changes.columns, id) : get(await saveGroup(changes, id)),
    remove: (p_id: string) =>
      kind === "Users"
        ? saveUser({ active: false, is_deleted: true }, p_id)
        : unwrap(service().rpc("scim_delete_group", { p_hash, p_id })),
  };
}
