import { notFound } from "next/navigation";
import { PlanCards } from "@/components/billing/plan-cards";
import { ButtonLink } from "@/components/ui/link";
import { BILLING, OPTIONS, PAID_PLANS } from "@/lib/billing/plans";
import { isBillingOn } from "@/lib/billing/stripe";
import { pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Pricing");

export default function PricingPage() {
  const t = useT();
  if (!isBillingOn()) notFound();
  return (
    <>
      <h1 className="pt-14 text-center text-4xl font-semibold tracking-tight">{t("Pricing")}</h1>
      <p className="mt-3 mb-10 text-center text-lg text-muted">
        {t("For each workspace.")}{" "}
        {BILLING.trialDays > 0 &&
          (OPTIONS.trialWithoutCard
            ? t("Your first paid plan starts with {count} free days, and no card.", {
                count: BILLING.trialDays,
              })
            : t("Paid plans start with {count} free days.", { count: BILLING.trialDays }))}
      </p>
      <PlanCards
        plans={["free", ...PAID_PLANS]}
        footer={(plan) =>
          plan === "free" ? (
            <ButtonLink href="/sign-up" variant="secondary">
              {t("Start free")}
            </ButtonLink>
          ) : (
            <ButtonLink href="/dashboard?to=billing">{t("Choose")}</ButtonLink>
          )
        }
      />
    </>
  );
}
