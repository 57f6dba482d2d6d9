import { Search } from "@/components/ui/search";
import type { PostFilter } from "@/lib/posts/schema";

export function PostSearch({ filter }: { filter: PostFilter }) {
  return (
    <Search key={JSON.stringify(filter)} label="Search posts" q={filter.q}>
      <select
        name="status"
        aria-label="Status"
        defaultValue={filter.status}
        className="control w-auto max-sm:min-w-0 max-sm:grow max-sm:basis-20"
      >
        <option value="">All</option>
        <option value="draft">Drafts</option>
        <option value="published">Published</option>
        <option value="trashed">Trash</option>
      </select>
      <select
        name="sort"
        aria-label="Order"
        defaultValue={filter.sort}
        className="control w-auto max-sm:min-w-0 max-sm:grow max-sm:basis-20"
      >
        <option value="updated">Last edited</option>
        <option value="created">Newest</option>
        <option value="title">By title</option>
      </select>
    </Search>
  );
}
