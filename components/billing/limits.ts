import { type PlanId, PLANS } from "@/lib/billing/plans";
import { FEATURES } from "@/lib/features";
import { formatBytes, sentence } from "@/lib/format";
import { term } from "@/lib/i18n/marks.mjs";
import type { Translator } from "@/lib/i18n/types";

/** What a plan limits, in words: whatever the features count, then members and files. */
export function limitsOf(plan: PlanId, t: Translator) {
  const amounts: Record<string, number> = PLANS[plan].limits;
  const nouns: Record<string, string> = Object.assign({}, ...FEATURES.map(({ limits }) => limits), {
    members: term("member"),
  });
  const counted = Object.entries(nouns).flatMap(([kind, noun]) => {
    const max = amounts[kind];
    return max === undefined
      ? []
      : {
          kind,
          max,
          label: t.term(sentence(kind)),
          format: (amount: number) => t.number(amount),
          text: t("{count} {things}", { count: max, things: max === 1 ? noun : kind.replaceAll("_", " ") }),
        };
  });
  const { storage } = PLANS[plan].limits;
  return [
    ...counted,
    {
      kind: "storage",
      max: storage,
      label: t("Files"),
      format: t.size,
      text: t("{size} of files", { size: formatBytes(storage) }),
    },
  ];
}
