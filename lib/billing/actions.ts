"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { idInput, noInput } from "../fields";
import { action } from "../guard/action";
import { cancelOwned, checkoutUrl, explainFailure, portalUrl } from "./checkout";
import { INTERVALS, PAID_PLANS } from "./plans";

const choiceSchema = z.object({ plan: z.enum(PAID_PLANS), interval: z.enum(INTERVALS) });

export const subscribe = action(
  { access: "billing:manage", recentAuth: true, input: choiceSchema },
  async (scope, { plan, interval }) => ({
    leaveTo: await checkoutUrl(scope, plan, interval).catch(explainFailure),
  }),
);

export const manageSubscription = action(
  { access: "billing:manage", recentAuth: true, input: noInput },
  async (scope) => ({
    leaveTo: await portalUrl(scope).catch(explainFailure),
  }),
);

/** For a workspace that is suspended, where no permission holds. The database checks that the caller owns it. */
export const cancelSubscription = action(
  { access: "user", inTeam: true, recentAuth: true, input: idInput },
  async (scope, { id }) => {
    await cancelOwned(scope, id).catch(explainFailure);
    redirect(`/w/${id}/settings/billing/cancel?notice=cancelled`);
  },
);
