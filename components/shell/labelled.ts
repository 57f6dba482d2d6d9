import type { Translate } from "@/lib/i18n/types";

/** Links that ./navigation.ts or a feature declares, in their reader's language. */
export const labelled = <Link extends { label: string; group?: string }>(links: Link[], t: Translate) =>
  links.map((link) => ({ ...link, label: t.term(link.label), ...(link.group && { group: t.term(link.group) }) }));
