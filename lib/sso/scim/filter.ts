import { type Filter, parse } from "scim2-parse-filter";
import { isId } from "../../fields";
import { BadRequest } from "./errors";

/** What private.scim_condition() takes. */
export interface Condition {
  op: string;
  filters?: Condition[];
  column?: string;
  value?: string;
  caseless?: boolean;
}

const COMMON = {
  id: "id",
  externalid: "external_id",
  displayname: "display_name",
  "meta.created": "created_at",
  "meta.lastmodified": "updated_at",
};
const COLUMNS: Record<"Users" | "Groups", Record<string, string>> = {
  Users: {
    ...COMMON,
    username: "user_name",
    active: "active",
    emails: "email",
    "emails.value": "email",
    manager: "manager",
    "manager.value": "manager",
    "name.givenname": "given_name",
    "name.familyname": "family_name",
  },
  Groups: { ...COMMON, members: "members", "members.value": "members" },
};

/** An attribute's name without its schema, in lower case. */
export const plainPath = (path: string) =>
  path.toLowerCase().replace(/^urn:ietf:params:scim:schemas:(core|extension:enterprise):2\.0:(user|group):/, "");

const UNSTORABLE = /\p{Cc}|\p{Cs}/u;

/** A value is a JSON string, and the parser leaves its escapes in. Any other backslash, as in CORP\first, stands for itself. */
function unescaped(value: string) {
  const text = value.replace(/\\(u[\da-f]{4}|\/)/gi, (escape) => JSON.parse(`"${escape.replace("U", "u")}"`));
  if (UNSTORABLE.test(text)) throw new Error("It holds a control character.");
  return text;
}

function conditionOf(filter: Filter, columns: Record<string, string>, parent = ""): Condition {
  if ("filters" in filter)
    return { op: filter.op, filters: filter.filters.map((part) => conditionOf(part, columns, parent)) };
  if (filter.op === "not") return { op: "not", filters: [conditionOf(filter.filter, columns, parent)] };
  if (filter.op === "[]") return conditionOf(filter.valFilter, columns, `${plainPath(filter.attrPath)}.`);

  const [path, op] = [parent + plainPath(filter.attrPath), filter.op];
  const value = "compValue" in filter ? unescaped(`${filter.compValue}`) : undefined;
  // We keep one address, which is the primary one for work.
  if (/^emails\.(type|primary)$/.test(path) && op === "eq")
    return { op: /^(work|true)$/i.test(value!) ? "all" : "none" };
  const column = Object.hasOwn(columns, path) && columns[path];
  if (!column || (column === "members" && op !== "eq")) throw new Error(`${filter.attrPath} ${op} is not supported.`);
  if (column === "members") return { op: "has", value: value!.toLowerCase() };
  if (op === "pr") return { op, column };
  if (column === "id" && !isId(value)) return { op: op === "ne" ? "all" : "none" };
  if (column === "active" && !/^(true|false)$/i.test(value!)) throw new Error("active is true or false.");
  if (column.endsWith("_at") && !/^[12]\d{3}-/.test(new Date(value!).toJSON() ?? ""))
    throw new Error(`${value} is not a time.`);
  return {
    op,
    column,
    value: column.endsWith("_at") ? new Date(value!).toJSON() : value,
    caseless: /name$|email/.test(column),
  };
}

export function readFilter(text: string | null, kind: keyof typeof COLUMNS): Condition {
  if (!text) return { op: "all" };
  try {
    if (text.length > 2000 || UNSTORABLE.test(text)) throw new Error("It is too long, or holds a control character.");
    // Entra's guide has a value without quotes.
    const quoted = text.replace(/^(externalId|userName) eq ([^\s"]+)$/i, '$1 eq "$2"');
    // The parser would take the second half of an escaped backslash for the start of another escape.
    return conditionOf(parse(quoted.replaceAll("\\\\", "\\u005c")), COLUMNS[kind]);
  } catch (error) {
    throw new BadRequest("invalidFilter", `The filter cannot be used. ${(error as Error).message.slice(0, 200)}`);
  }
}

export const byId = (id: string) => readFilter(`id eq "${isId(id) ? id : "none"}"`, "Users");
