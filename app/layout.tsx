import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ClientTexts } from "@/components/shell/client-texts";
import { readTheme } from "@/lib/account/theme";
import { config } from "@/lib/config";
import { getT } from "@/lib/i18n/server";
import "./globals.css";

// A nonce is made for each request, so no page can be built ahead of time.
export const dynamic = "force-dynamic";

export const generateMetadata = async (): Promise<Metadata> => ({
  title: { default: config.name, template: `%s · ${config.name}` },
  description: (await getT())(config.tagline),
  icons: "/icon.svg",
});

export default async function RootLayout({ children }: { children: ReactNode }) {
  const t = await getT();
  return (
    <html lang={t.language} dir={t.direction} data-theme={await readTheme()}>
      <body>
        <ClientTexts>{children}</ClientTexts>
      </body>
    </html>
  );
}
