import type { NextConfig } from "next";
import { PHASE_PRODUCTION_BUILD } from "next/constants";
import { workerPackages } from "./scripts/bundling/worker-packages";
import { DATA_CSP, SECURITY_HEADERS } from "./lib/security/headers";

const nextConfig: NextConfig = {
  output: "standalone",
  // Next can load it for next.config.ts, which the built server never reads.
  outputFileTracingExcludes: { "*": ["node_modules/typescript/**"] },
  poweredByHeader: false,
  // No image is optimized on demand, so that endpoint is closed.
  images: { unoptimized: true },
  // `npm run check` runs the type checker.
  typescript: { ignoreBuildErrors: true },
  // The development server would print each action's arguments and each URL's token.
  logging: false,
  // Otherwise the development server writes to AGENTS.md.
  agentRules: false,
  experimental: { agentUpgrade: false },
  turbopack: { root: import.meta.dirname },
  serverExternalPackages: [
    "@opentelemetry/exporter-trace-otlp-http",
    "@opentelemetry/resources",
    "@opentelemetry/sdk-trace-node",
    "graphile-worker",
    "piscina",
    "nodemailer",
    "undici",
    "@node-saml/node-saml", // feature:sso
    "stripe", // feature:billing
    "@zxcvbn-ts/language-common",
  ],
  // These apply only where no route matches. Browsers ask for the first whatever the page says.
  rewrites: async () => [
    { source: "/favicon.ico", destination: "/icon.svg" },
    { source: "/icon.svg", destination: "/api/icon" },
    { source: "/robots.txt", destination: "/api/robots" },
    { source: "/sitemap.xml", destination: "/api/sitemap" },
    { source: "/.well-known/:path*", destination: "/api/unknown" },
  ],
  headers: async () => [
    { source: "/:path*", headers: Object.entries(SECURITY_HEADERS).map(([key, value]) => ({ key, value })) },
    { source: "/_next/static/:path*", headers: [{ key: "Content-Security-Policy", value: DATA_CSP }] },
    // feature:sharing {
    // These addresses hold a secret, which must reach no search engine, and no log by way of a Referer.
    {
      source: "/:api(api)?/:kind(form|shared)/:path*",
      has: [{ type: "query", key: "token" }],
      headers: [
        { key: "Referrer-Policy", value: "strict-origin" },
        { key: "X-Robots-Tag", value: "noindex, nofollow" },
      ],
    },
    // feature:sharing }
    // feature:mcp {
    // An assistant may open the consent page in a popup. One page on the way with `same-origin` would cut it off from that.
    ...[
      { source: "/connect/:path*" },
      {
        source: "/:page(sign-in|sign-up|two-factor|confirm|forgot-password|check-email)/:path*",
        has: [{ type: "query" as const, key: "next", value: "/connect[/?].*" }],
      },
    ].map((pages) => ({ ...pages, headers: [{ key: "Cross-Origin-Opener-Policy", value: "unsafe-none" }] })),
    // feature:mcp }
  ],
};

export default async function configure(phase: string): Promise<NextConfig> {
  if (phase !== PHASE_PRODUCTION_BUILD) return nextConfig;
  return { ...nextConfig, outputFileTracingIncludes: { "/*": ["locales/**/*.po", ...(await workerPackages())] } };
}
