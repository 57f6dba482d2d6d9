import { impliedScopes } from "@/lib/api/queries";
import { FEATURES } from "@/lib/features";
import { sentence } from "@/lib/format";
import { requireUser } from "@/lib/guard/page";
import { TickedScopes } from "./ticked-scopes";

const WORDS: Record<string, string> = Object.assign({}, ...FEATURES.map(({ scopes }) => scopes));
const VERBS: Record<string, string> = { write: "Read, add, change and delete" };

/** "invoices:read" as "Read invoices", unless its feature says otherwise. */
export function describeScope(scope: string) {
  const [things = "", verb = ""] = scope.split(":");
  return WORDS[scope] ?? `${VERBS[verb] ?? sentence(verb)} ${things.replaceAll("_", " ")}`;
}

/** `implied` is impliedScopes(). A page that has asked for it beside its own query passes it, which saves a round trip. */
export async function ScopeBoxes({
  label,
  scopes,
  ticked,
  implied,
}: {
  label: string;
  scopes: string[];
  ticked: string[];
  implied?: Record<string, string[]>;
}) {
  const all = implied ?? (await requireUser(impliedScopes, { inTeam: true })).data;
  const shown = new Set(scopes.flatMap((scope) => [...(all[scope] ?? []), scope]));
  const options = [...shown].map((scope) => ({
    scope,
    words: describeScope(scope),
    implies: all[scope] ?? [],
  }));
  return <TickedScopes label={label} options={options} ticked={ticked} />;
}
