import { headers } from "next/headers";

/** The nonce of the page that is being drawn, for a <Script> or a <style> in a server component. */
export const scriptNonce = async () =>
  /'nonce-([^']+)'/.exec((await headers()).get("content-security-policy") ?? "")?.[1];
