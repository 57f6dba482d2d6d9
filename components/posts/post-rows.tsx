// A client component for the server's sake: a row is then sent as a few values, and not as a tree of elements that
// must be written, parsed again and repeated in the page.
"use client";

import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/rows";
import { When } from "@/components/ui/time";

/** A text, or its pieces, of which every second one matched the search. */
type Marked = string | string[];

export interface PostRow {
  id: string;
  title: Marked;
  excerpt: Marked;
  at: string;
  /** Given if the post may be ticked. */
  version?: number;
  isPublished?: true;
  author?: string;
}

const marked = (text: Marked) =>
  typeof text === "string" ? text : text.map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));

export function PostRows({ base, rows }: { base: string; rows: PostRow[] }) {
  const hasBoxes = rows.some(({ version }) => version);
  return (
    <ul aria-label="Posts" className="post-list panel divide-y overflow-hidden">
      {rows.map(({ id, title, excerpt, at, version, isPublished, author }) => (
        <li key={id}>
          {hasBoxes && (
            <input
              type="checkbox"
              name={version ? "rows" : undefined}
              value={`${id}:${version}`}
              aria-label={`Select ${[title].flat().join("")}`}
              disabled={!version}
            />
          )}
          <div>
            <Link href={`${base}/${id}`} dir="auto">
              {marked(title)}
            </Link>
            <p dir="auto">{marked(excerpt)}</p>
          </div>
          <small>
            {isPublished && <Badge>Published</Badge>}
            {author && <bdi>{author}</bdi>}
            <When at={at} />
          </small>
        </li>
      ))}
    </ul>
  );
}
