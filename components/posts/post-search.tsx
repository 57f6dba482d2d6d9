import { Button } from "@/components/ui/button";
import { config } from "@/lib/config";
import type { PostFilter } from "@/lib/posts/schema";

export function PostSearch({ filter }: { filter: PostFilter }) {
  return (
    <form role="search" className="flex gap-2" key={JSON.stringify(filter)}>
      <input
        type="search"
        name="q"
        aria-label="Search posts"
        placeholder="Search posts"
        defaultValue={filter.q}
        maxLength={config.posts.searchMaxLength}
        className="control"
      />
      <Button type="submit" variant="secondary">
        Search
      </Button>
    </form>
  );
}
