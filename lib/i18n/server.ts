// The reader's translator in server components.
import type { Metadata } from "next";
import { headers } from "next/headers";
import { unstable_rethrow } from "next/navigation";
import { cache, use } from "react";
import { optionalViewer } from "../guard/page";
import { languageOfPage } from "./page-language";
import { translatorFor } from "./translator";
import type { Translator } from "./types";

/** The viewer, if that can be found out: a public page is still shown while the database is away. */
export const knownViewer = () => optionalViewer().catch((error) => (unstable_rethrow(error), null));

async function readersTranslator() {
  const viewer = await knownViewer();
  return translatorFor(await languageOfPage(viewer), viewer?.timeZone);
}

// Not React's cache(): after a redirect or a 404, Next renders the metadata again with a new one, which would repeat the lookup.
const byRequest = new WeakMap<Headers, Promise<Translator>>();

/** For an async component. It waits for the session lookup, so in a page call it after the guard, which starts the page's query. */
export const getT = cache(async () => {
  const sent = await headers();
  return byRequest.get(sent) ?? byRequest.set(sent, readersTranslator()).get(sent)!;
});

/** For one that is not async. A component that a client component may import takes this from ./use-t.ts instead. */
export const useT = () => use(getT());

/** A page's `generateMetadata`, for a title in the reader's language. */
export const pageTitle = (title: string, more?: Metadata) => async (): Promise<Metadata> => {
  const t = await getT();
  // A list's title is its resource's name, which may be translated only as a term.
  return { ...more, title: t(title) === title ? t.term(title) : t(title) };
};
