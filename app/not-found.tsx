import { buttonClass } from "@/components/ui/button";
import { Splash } from "@/components/ui/splash";
import { useT } from "@/lib/i18n/use-t";

export default function NotFound() {
  const t = useT();
  return (
    <Splash title={t("Page not found")} text={t("It may have been deleted, or it may belong to someone else.")}>
      {/* A plain link: every page carries the scripts of this one, and would get the router's link twice. */}
      <a href="/dashboard" className={buttonClass({})}>
        {t("Go to your dashboard")}
      </a>
    </Splash>
  );
}
