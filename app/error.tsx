"use client";

import { Button } from "@/components/ui/button";
import { Splash } from "@/components/ui/splash";
import { useT } from "@/lib/i18n/use-t";

export default function ErrorPage({ error }: { error: { digest?: string } }) {
  const t = useT();
  return (
    <Splash
      title={t("We could not load this page")}
      text={t("The fault is on our side, and you are still signed in. Try again in a moment.")}
    >
      <title>{t("Something went wrong")}</title>
      <Button onClick={() => location.reload()}>{t("Try again")}</Button>
      {error.digest && (
        <p className="font-mono text-xs text-muted">{t("Reference: {digest}", { digest: error.digest })}</p>
      )}
    </Splash>
  );
}
