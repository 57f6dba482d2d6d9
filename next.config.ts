import type { NextConfig } from "next";
import { PHASE_PRODUCTION_BUILD } from "next/constants";
import { workerPackages } from "./scripts/worker-packages";
import { SECURITY_HEADERS } from "./lib/security/headers";

const nextConfig: NextConfig = {
  output: "standalone",
  poweredByHeader: false,
  // No image is optimized on demand, so that endpoint is closed.
  images: { unoptimized: true },
  // `npm run check` runs the type checker.
  typescript: { ignoreBuildErrors: true },
  // The development server would print each action's arguments and each URL's token.
  logging: false,
  turbopack: { root: import.meta.dirname },
  serverExternalPackages: [
    "graphile-worker",
    "piscina",
    "nodemailer",
    "undici",
    "stripe",
    "@zxcvbn-ts/language-common",
  ],
  // Browsers ask for this one whatever the page says.
  rewrites: async () => [{ source: "/favicon.ico", destination: "/icon.svg" }],
  headers: async () => [
    { source: "/:path*", headers: Object.entries(SECURITY_HEADERS).map(([key, value]) => ({ key, value })) },
  ],
};

export default async function configure(phase: string): Promise<NextConfig> {
  if (phase !== PHASE_PRODUCTION_BUILD) return nextConfig;
  return { ...nextConfig, outputFileTracingIncludes: { "/*": await workerPackages() } };
}
