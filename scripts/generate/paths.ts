import type { Names } from "./names";

/** Where each of a resource's files goes, by the name of its template. */
export function pathsOf({ one, many, isPersonal }: Pick<Names, "one" | "many"> & { isPersonal: boolean }) {
  const home = `${isPersonal ? "account" : "w/[workspace]"}/${many.kebab}`;
  const [lib, pages] = [`lib/${many.kebab}`, `app/(app)/${home}`];
  return {
    feature: `${lib}/feature.ts`,
    schema: `${lib}/schema.ts`,
    queries: `${lib}/queries.ts`,
    actions: `${lib}/actions.ts`,
    sample: `${lib}/sample.ts`,
    work: `${lib}/work.ts`,
    form: `components/${many.kebab}/${one.kebab}-form.tsx`,
    view: `components/${many.kebab}/${one.kebab}-view.tsx`,
    listPage: `${pages}/page.tsx`,
    newPage: `${pages}/new/page.tsx`,
    rowPage: `${pages}/[id]/page.tsx`,
    editPage: `${pages}/[id]/edit/page.tsx`,
    cards: `${lib}/cards.ts`,
    csvRoute: `app/api/${home}/csv/route.ts`,
    importPage: `${pages}/import/page.tsx`,
    api: `${lib}/api.ts`,
    listRoute: `app/api/v1/${many.kebab}/route.ts`,
    itemRoute: `app/api/v1/${many.kebab}/[id]/route.ts`,
    samples: `supabase/tests/features/${many.kebab}.ts`,
    test: `${lib}/queries.test.ts`,
    spec: `e2e/${many.kebab}.spec.ts`,
  };
}

/** The same for the files that --comments adds. */
export const commentPathsOf = ({ one, many }: Names) => ({
  comments: `lib/${many.kebab}/comments.ts`,
  commentActions: `lib/${many.kebab}/comment-actions.ts`,
  commentsCsvRoute: `app/api/w/[workspace]/${one.kebab}-comments/csv/route.ts`,
  commentsListRoute: `app/api/v1/${one.kebab}-comments/route.ts`,
  commentsItemRoute: `app/api/v1/${one.kebab}-comments/[id]/route.ts`,
});
