import { Choose, Search } from "@/components/ui/search";
import type { PostFilter } from "@/lib/posts/schema";

const STATUSES = Object.entries({ "": "All", draft: "Drafts", published: "Published", trashed: "Trash" });
const ORDERS = Object.entries({ updated: "Last edited", created: "Newest", title: "By title" });

export function PostSearch({ filter }: { filter: PostFilter }) {
  return (
    <Search label="Search posts" q={filter.q}>
      <Choose name="status" label="Status" value={filter.status} options={STATUSES} />
      <Choose name="sort" label="Order" value={filter.sort} options={ORDERS} />
    </Search>
  );
}
