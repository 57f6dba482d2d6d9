// The rows of every resource that match some words, for the search of everything.
import { unwrap } from "../db/result";
import type { Feature } from "../feature";
import { sentence } from "../format";
import type { Scope } from "../guard/scope";
import { listChoices } from "./choices";
import { parentIn } from "./names";

const EACH = 5;

/** A list that the caller may open. */
export interface List {
  href: string;
  label: string;
}

const tableOf = ({ href }: List) => href.split("/").at(-1)!.replaceAll("-", "_");

/** The lists of the children of these, and of theirs. They have no tab, and are read with their parent. */
function childrenOf(lists: List[], features: readonly Feature[]): List[] {
  const children = features
    .flatMap(({ parents = {} }) => Object.keys(parents))
    .flatMap((child) => {
      const parent = lists.find((list) => tableOf(list) === parentIn(features, child)?.table);
      return parent ? { href: parent.href.replace(/[^/]+$/, child.replaceAll("_", "-")), label: sentence(child) } : [];
    });
  return children.length ? [...children, ...childrenOf(children, features)] : [];
}

/** A few rows from each list. One that is no searchable table's, such as a page of settings, finds none. */
export async function searchEverywhere(scope: Scope, open: List[], features: readonly Feature[], words: string) {
  const lists = [...open, ...childrenOf(open, features)];
  const ownSearch = ({ href }: List) =>
    features.map(({ search }) => search?.[href.replace(`/w/${scope.workspaceId}/`, "")]).find(Boolean);
  const p_tables = [...new Set(lists.filter((list) => !ownSearch(list)).map(tableOf))];
  const indexed = unwrap(
    scope.db.rpc("search_everywhere", { p_workspace_id: scope.workspaceId, p_tables, p_text: words, p_limit: EACH }),
  );
  indexed.catch(() => {});

  async function rowsOf(list: List) {
    const [from, search] = [tableOf(list), ownSearch(list)];
    if (search) return search(scope, words, EACH);
    const [rows, parent] = [(await indexed).filter(({ table_name }) => table_name === from), parentIn(features, from)];
    // A child is named with its parent.
    const workspace = list.href.startsWith("/w/") ? scope.workspaceId : undefined;
    return parent
      ? (await listChoices(scope, { from, workspace, parent }, { ids: rows.map(({ id }) => id) })).choices
      : rows;
  }
  const found = await Promise.all(lists.map(rowsOf));
  return lists.flatMap(({ href, label }, index) =>
    found[index]!.map(({ id, name }) => ({ href: `${href}/${id}`, label: name, group: label })),
  );
}
