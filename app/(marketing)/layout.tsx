import { Logo } from "@/components/shell/logo";
import type { LayoutOf } from "@/components/shell/page-props";
import { ButtonLink, Link } from "@/components/ui/link";
import { isBillingOn } from "@/lib/billing/stripe";
import { config } from "@/lib/config";
import { optionalViewer } from "@/lib/guard/page";

export default async function MarketingLayout({ children }: LayoutOf) {
  // These pages stay up while the database is down.
  const viewer = await optionalViewer().catch(() => null);
  return (
    <div className="mx-auto flex min-h-dvh max-w-5xl flex-col px-4 sm:px-6">
      <header className="flex h-16 items-center justify-between">
        <Logo href="/" />
        <nav aria-label="Site" className="flex items-center gap-1">
          {isBillingOn() && (
            <ButtonLink variant="quiet" href="/pricing" className="max-sm:px-1">
              Pricing
            </ButtonLink>
          )}
          {viewer ? (
            <ButtonLink href="/dashboard">Dashboard</ButtonLink>
          ) : (
            <>
              <ButtonLink variant="quiet" href="/sign-in" className="max-sm:px-2">
                Sign in
              </ButtonLink>
              <ButtonLink href="/sign-up">Sign up</ButtonLink>
            </>
          )}
        </nav>
      </header>
      <main className="grow pb-20">{children}</main>
      <footer className="flex justify-between border-t py-6 text-muted">
        {config.name}{" "}
        <Link href="/docs/api" className="hover:text-ink">
          API reference
        </Link>
      </footer>
    </div>
  );
}
