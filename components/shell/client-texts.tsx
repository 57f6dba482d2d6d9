import type { ReactNode } from "react";
import { catalogueOf, derived } from "@/lib/i18n/catalogue";
import { ReaderProvider } from "@/lib/i18n/client";
import { getT, knownViewer } from "@/lib/i18n/server";
import { shortKey } from "@/lib/i18n/short-key";
import type { Translator } from "@/lib/i18n/types";

const cacheOf = derived((): { json?: string } => ({}));

function textsOf(t: Translator) {
  const catalogue = catalogueOf(t.language);
  return (cacheOf(catalogue).json ??= JSON.stringify(
    Object.fromEntries(
      [...catalogue.values()]
        .filter(({ flags }) => flags.includes("client"))
        .map(({ english }) => [shortKey(english), t.template(english)]),
    ),
  ));
}

/** For the root layout. It gives client components their reader, and the finished text of their messages. */
export async function ClientTexts({ children }: { children: ReactNode }) {
  const [t, viewer] = [await getT(), await knownViewer()];
  const reader = { language: t.language, locale: t.locale, zone: t.zone, isZoneChosen: viewer?.isZoneChosen };
  return (
    <ReaderProvider reader={reader} texts={textsOf(t)}>
      {children}
    </ReaderProvider>
  );
}
