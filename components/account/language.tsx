import { cookies } from "next/headers";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { setLanguage, setTimeZone } from "@/lib/account/actions";
import type { Viewer } from "@/lib/guard/scope";
import { nameOf, offeredLanguages } from "@/lib/i18n/languages";
import { LANGUAGE_COOKIE } from "@/lib/i18n/request";
import { getT, useT } from "@/lib/i18n/server";
import { cookieName } from "@/lib/security/cookies";

const named = (language: string) => ({ name: "language", value: language, lang: language, children: nameOf(language) });

/** For pages that need no sign-in. Each language is named in itself, so that its readers find it. */
export function LanguageSwitcher() {
  const t = useT();
  if (offeredLanguages().length < 2) return null;
  return (
    <nav aria-label={t("Language")}>
      <Form action={setLanguage} className="flex flex-wrap justify-center gap-x-4 text-muted">
        {offeredLanguages().map((language) => (
          <button
            key={language}
            {...named(language)}
            aria-pressed={language === t.language}
            className="cursor-pointer py-1 hover:text-ink aria-pressed:font-medium aria-pressed:text-ink"
          />
        ))}
      </Form>
    </nav>
  );
}

export async function LanguageCard({ viewer }: { viewer: Viewer }) {
  if (offeredLanguages().length < 2) return null;
  const t = await getT();
  const isChosen = offeredLanguages().includes(viewer.language!) || (await cookies()).has(cookieName(LANGUAGE_COOKIE));
  const look = (isOn: boolean) =>
    ({ type: "submit", "aria-pressed": isOn, variant: isOn ? "primary" : "secondary" }) as const;
  return (
    <Card title={t("Language")} text={t("For pages, and for the mails that you get.")}>
      <Form action={setLanguage} className="flex flex-wrap gap-2">
        <Button name="language" value="" {...look(!isChosen)}>
          {t("As in my browser")}
        </Button>
        {offeredLanguages().map((language) => (
          <Button key={language} {...named(language)} {...look(isChosen && language === t.language)} />
        ))}
      </Form>
    </Card>
  );
}

const ZONES = ["UTC", ...Intl.supportedValuesOf("timeZone")];

export function TimeZoneCard({ viewer }: { viewer: Viewer }) {
  const t = useT();
  const chosen = (viewer.isZoneChosen && viewer.timeZone) || "";
  const zones = Object.fromEntries([...ZONES, chosen].filter(Boolean).map((zone) => [zone, zone.replaceAll("_", " ")]));
  return (
    <Card title={t("Time zone")} text={t("Times on pages and in mails are given in it.")}>
      <Form action={setTimeZone} className="flex max-w-sm flex-col gap-4">
        <Select
          name="zone"
          label={t("Time zone")}
          bare
          defaultValue={chosen}
          options={{ "": t("As on my device"), ...zones }}
        />
        <Submit className="self-start">{t("Save time zone")}</Submit>
      </Form>
    </Card>
  );
}
