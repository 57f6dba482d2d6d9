import { impliedScopes } from "@/lib/api/queries";
import { FEATURES } from "@/lib/features";
import { sentence } from "@/lib/format";
import { requireUser } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT } from "@/lib/i18n/server";
import { translatorFor } from "@/lib/i18n/translator";
import { TickedScopes } from "./ticked-scopes";

const WORDS: Record<string, string> = Object.assign({}, ...FEATURES.map(({ scopes }) => scopes));
const VERBS: Record<string, string> = {
  read: msg("Read {things}"),
  write: msg("Read, add, change and delete {things}"),
};

/** "invoices:read" as "Read invoices", unless its feature says otherwise. */
export function describeScope(scope: string, t = translatorFor("en")) {
  const [things = "", verb = ""] = scope.split(":");
  const words = things.replaceAll("_", " ");
  if (WORDS[scope]) return t(WORDS[scope]);
  return VERBS[verb] ? t(VERBS[verb], { things: words }) : t.term(`${sentence(verb)} ${words}`);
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
  const t = await getT();
  const shown = new Set(scopes.flatMap((scope) => [...(all[scope] ?? []), scope]));
  const options = [...shown].map((scope) => ({
    scope,
    words: describeScope(scope, t),
    implies: all[scope] ?? [],
  }));
  return <TickedScopes label={label} options={options} ticked={ticked} />;
}
