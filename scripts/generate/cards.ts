// The overview's cards that a new resource starts with, and its tab's icon.
import { icons } from "lucide";
import { toneOf } from "@/components/ui/tones";
import type { Resource } from "./resource";

/** The icon of the resource's own name, if there is one. */
export const iconOf = ({ one }: Resource) =>
  Object.hasOwn(icons, one.pascal) ? `${one.pascal} as Icon` : "Table2 as Icon";

const isFinished = (value: string, values: string[]) =>
  (toneOf(value, values) === "success" && value !== "active") ||
  /^(archived|cancel+ed|rejected|declined|lost|void)$/.test(value);

export function cardsOf({ one, many, fields, owners }: Resource) {
  const enums = fields.filter(({ type, column }) => type === "enum" && !["q", "sort", "cursor"].includes(column));
  const status = enums.find(({ name }) => /^(status|state|stage)$/.test(name)) ?? enums[0];
  const members = fields.filter(({ type }) => type === "member");
  const member = members.find(({ column }) => owners.includes(column)) ?? members[0];
  const open = status?.values.filter((value) => !isFinished(value, status.values)) ?? [];
  const onlyOpen = open.length && open.length < status!.values.length ? `, ${status!.column}: "${open}"` : "";
  const cards = [
    `title: "${many.label}", show: "count"`,
    member &&
      `title: "My ${onlyOpen && "open "}${many.spaced}", show: "rows", filter: { ${member.column}: "me"${onlyOpen} }`,
    status &&
      `title: "${many.label} by ${status.label.toLowerCase()}", show: { by: "${status.column}", values: ${status.list} }`,
    status && `title: "New ${many.spaced} each week", show: "weeks"`,
  ];
  return {
    cards: cards.flatMap((card) => (card ? `\n{ ...of, ${card} },` : [])).join(""),
    cardImports: [status?.list, `${one.camel}Owners`].filter(Boolean).join(", "),
  };
}
