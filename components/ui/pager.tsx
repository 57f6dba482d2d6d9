import { ButtonLink } from "./link";

/** Links through a list that is paged by cursor. `query` is the page's present query string. */
export function Pager({ query, next }: { query: Record<string, string | undefined>; next: string | null }) {
  if (!query.cursor && !next) return null;
  const href = (cursor?: string) =>
    `?${new URLSearchParams(Object.entries({ ...query, cursor }).filter((entry): entry is [string, string] => Boolean(entry[1])))}`;
  return (
    <nav aria-label="Pages" className="flex">
      {query.cursor && (
        <ButtonLink variant="secondary" href={href()}>
          First page
        </ButtonLink>
      )}
      {next && (
        <ButtonLink variant="secondary" href={href(next)} className="ml-auto">
          Next page
        </ButtonLink>
      )}
    </nav>
  );
}
