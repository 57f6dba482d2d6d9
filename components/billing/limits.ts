import { type PlanId, PLANS } from "@/lib/billing/plans";
import { FEATURES } from "@/lib/features";
import { formatBytes, plural, sentence } from "@/lib/format";

const count = (amount: number) => amount.toLocaleString("en");

/** What a plan limits, in words: whatever the features count, then members and files. */
export function limitsOf(plan: PlanId) {
  const amounts: Record<string, number> = PLANS[plan].limits;
  const nouns: Record<string, string> = Object.assign({}, ...FEATURES.map(({ limits }) => limits), {
    members: "member",
  });
  const counted = Object.entries(nouns).flatMap(([kind, noun]) => {
    const max = amounts[kind];
    return max === undefined
      ? []
      : {
          kind,
          max,
          label: sentence(kind),
          format: count,
          text: max === 1 ? plural(1, noun) : `${count(max)} ${kind.replaceAll("_", " ")}`,
        };
  });
  const { storage } = PLANS[plan].limits;
  return [
    ...counted,
    { kind: "storage", max: storage, label: "Files", format: formatBytes, text: `${formatBytes(storage)} of files` },
  ];
}
