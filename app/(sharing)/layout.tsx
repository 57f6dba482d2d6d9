import { LanguageSwitcher } from "@/components/account/language";
import { Logo } from "@/components/shell/logo";
import type { LayoutOf } from "@/components/shell/page-props";

// next.config.ts says the same in headers, which also cover files.
export const metadata = { robots: { index: false, follow: false }, referrer: "strict-origin" };

/** Around each page that an outsider sees. `npm run generate -- form` and `-- link` write those below this folder. */
export default function SharingLayout({ children }: LayoutOf) {
  return (
    <main className="mx-auto flex max-w-xl flex-col gap-5 px-4 pt-8 pb-12 sm:pt-[8vh]">
      <Logo href="/" />
      {children}
      <LanguageSwitcher />
    </main>
  );
}
