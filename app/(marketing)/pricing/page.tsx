import { notFound } from "next/navigation";
import { PlanCards } from "@/components/billing/plan-cards";
import { ButtonLink } from "@/components/ui/link";
import { BILLING, OPTIONS, PAID_PLANS } from "@/lib/billing/plans";
import { isBillingOn } from "@/lib/billing/stripe";

export const metadata = { title: "Pricing" };

export default function PricingPage() {
  if (!isBillingOn()) notFound();
  return (
    <>
      <h1 className="pt-14 text-center text-4xl font-semibold tracking-tight">Pricing</h1>
      <p className="mt-3 mb-10 text-center text-lg text-muted">
        For each workspace.{" "}
        {BILLING.trialDays > 0 &&
          (OPTIONS.trialWithoutCard
            ? `Your first paid plan starts with ${BILLING.trialDays} free days, and no card.`
            : `Paid plans start with ${BILLING.trialDays} free days.`)}
      </p>
      <PlanCards
        plans={["free", ...PAID_PLANS]}
        footer={(plan) =>
          plan === "free" ? (
            <ButtonLink href="/sign-up" variant="secondary">
              Start free
            </ButtonLink>
          ) : (
            <ButtonLink href="/dashboard?to=billing">Choose</ButtonLink>
          )
        }
      />
    </>
  );
}
