import type { ReactNode } from "react";

/** What Next gives a page whose path has these parameters. */
export interface PageOf<Param extends string = never> {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export interface LayoutOf<Param extends string = never> extends Pick<PageOf<Param>, "params"> {
  children: ReactNode;
}

/** A page's query string, keeping the first of any repeated name. */
export async function queryOf({ searchParams }: Pick<PageOf, "searchParams">) {
  return Object.fromEntries(Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]]));
}
