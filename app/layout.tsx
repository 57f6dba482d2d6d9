import type { Metadata } from "next";
import type { ReactNode } from "react";
import { readTheme } from "@/lib/account/theme";
import { config } from "@/lib/config";
import "./globals.css";

// A nonce is made for each request, so no page can be built ahead of time.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: config.name, template: `%s · ${config.name}` },
  description: config.tagline,
  icons: "/icon.svg",
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" data-theme={await readTheme()}>
      <body>{children}</body>
    </html>
  );
}
