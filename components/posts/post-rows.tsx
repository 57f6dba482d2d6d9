// A client component for the server's sake: a row is then sent as a few values, and not as a tree of elements that
// must be written, parsed again and repeated in the page.
"use client";

import { TickBox } from "@/components/resource/ticks";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/rows";
import { PostDate } from "./post-date";

/** A text, or its pieces, of which every second one matched the search. */
type Marked = string | string[];

export interface PostRow {
  id: string;
  title: Marked;
  excerpt: Marked;
  at: string;
  /** Given if the post may be ticked. */
  version?: number;
  badge?: string;
  /** The words that say so, if it does. */
  needsReview?: string;
  author?: string;
}

const marked = (text: Marked) =>
  typeof text === "string" ? text : text.map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));

export function PostRows({ label, base, rows }: { label: string; base: string; rows: PostRow[] }) {
  const hasBoxes = rows.some(({ version }) => version);
  return (
    <ul aria-label={label} className="post-list panel divide-y overflow-hidden">
      {rows.map(({ id, title, excerpt, at, version, badge, needsReview, author }) => (
        <li key={id}>
          {hasBoxes && (
            <TickBox
              row={{ id, version }}
              name={[title, needsReview ? ` (${needsReview.toLowerCase()})` : ""].flat().join("")}
            />
          )}
          <div>
            <Link href={`${base}/${id}`} dir="auto">
              {marked(title)}
            </Link>
            <p dir="auto">{marked(excerpt)}</p>
          </div>
          <small>
            {needsReview ? <Badge tone="warning">{needsReview}</Badge> : badge && <Badge>{badge}</Badge>}
            {author && <bdi>{author}</bdi>}
            <PostDate at={at} />
          </small>
        </li>
      ))}
    </ul>
  );
}
