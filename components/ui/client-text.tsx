import type { ReactNode } from "react";
import { optionalViewer } from "@/lib/guard/page";
import { catalogueOf, derived } from "@/lib/i18n/catalogue";
import { ReaderProvider } from "@/lib/i18n/client";
import { getT } from "@/lib/i18n/server";
import type { Translator } from "@/lib/i18n/types";

const byOwner = derived(() => new Map<string, string | undefined>());

function textsOf(t: Translator, owner: string) {
  const catalogue = catalogueOf(t.language);
  const known = byOwner(catalogue);
  if (!known.has(owner)) {
    const texts = [...catalogue.values()]
      .filter(({ flags, owners }) => flags.includes("client") && owners.includes(owner))
      .map(({ english }) => [english, t.template(english)]);
    known.set(owner, texts.length ? JSON.stringify(Object.fromEntries(texts)) : undefined);
  }
  return known.get(owner);
}

/** For the root layout. It gives client components their reader, and the text of the core and of the product's own catalogues. */
export async function Reader({ children }: { children: ReactNode }) {
  const [t, viewer] = [await getT(), await optionalViewer().catch(() => null)];
  const reader = { language: t.language, locale: t.locale, zone: t.zone, isZoneChosen: viewer?.isZoneChosen };
  return (
    <ReaderProvider reader={reader} texts={textsOf(t, "core")}>
      {children}
    </ReaderProvider>
  );
}

/** Adds the text of a shipped feature's client components, which other pages then need not carry. */
export async function ClientText({ of, children }: { of: string; children: ReactNode }) {
  const texts = textsOf(await getT(), of);
  return texts ? <ReaderProvider texts={texts}>{children}</ReaderProvider> : children;
}
