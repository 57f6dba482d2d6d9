import { Choose, Search } from "@/components/ui/search";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/server";
import type { PostFilter } from "@/lib/posts/schema";

const STATUSES = { "": msg("All"), draft: msg("Drafts"), published: msg("Published"), trashed: msg("Trash") };
const ORDERS = { updated: msg("Last edited"), created: msg("Newest"), title: msg("By title") };

export function PostSearch({ filter }: { filter: PostFilter }) {
  const t = useT();
  return (
    <Search label={t("Search posts")} q={filter.q}>
      <Choose name="status" label={t("Status")} value={filter.status} options={Object.entries(t.each(STATUSES))} />
      <Choose name="sort" label={t("Order")} value={filter.sort} options={Object.entries(t.each(ORDERS))} />
    </Search>
  );
}
