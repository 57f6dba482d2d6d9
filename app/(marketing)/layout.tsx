import { LanguageSwitcher } from "@/components/account/language";
import { Logo } from "@/components/shell/logo";
import { FOOTER_LINKS, siteLinks } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { sharing } from "@/components/shell/sharing";
import { ButtonLink, Link } from "@/components/ui/link";
import { config } from "@/lib/config";
import { optionalViewer } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export const generateMetadata = () => sharing();

export default async function MarketingLayout({ children }: LayoutOf) {
  // These pages stay up while the database is down.
  const viewer = await optionalViewer().catch(() => null);
  const t = await getT();
  return (
    <div className="mx-auto flex min-h-dvh max-w-5xl flex-col px-4 sm:px-6">
      <header className="flex h-16 items-center justify-between">
        <Logo href="/" />
        <nav aria-label={t("Site")} className="flex items-center gap-1">
          {siteLinks().map(({ href, label }) => (
            <ButtonLink key={href} variant="quiet" href={href} className="max-sm:px-1">
              {t.term(label)}
            </ButtonLink>
          ))}
          {viewer ? (
            <ButtonLink href="/dashboard">{t("Dashboard")}</ButtonLink>
          ) : (
            <>
              <ButtonLink variant="quiet" href="/sign-in" className="max-sm:px-2">
                {t("Sign in")}
              </ButtonLink>
              <ButtonLink href="/sign-up">{t("Sign up")}</ButtonLink>
            </>
          )}
        </nav>
      </header>
      <main className="grow pb-20">{children}</main>
      <footer className="flex flex-wrap items-baseline gap-x-5 gap-y-2 border-t py-6 text-muted">
        <span className="grow">{config.name}</span>
        {FOOTER_LINKS.map(({ href, label }) => (
          <Link key={href} href={href} className="hover:text-ink">
            {t.term(label)}
          </Link>
        ))}
        <LanguageSwitcher />
      </footer>
    </div>
  );
}
