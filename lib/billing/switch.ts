import { env } from "../env";

export const isBillingOn = () => Boolean(env().STRIPE_SECRET_KEY);
