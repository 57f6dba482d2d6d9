import { LanguageSwitcher } from "@/components/account/language";
import { Logo } from "@/components/shell/logo";
import type { LayoutOf } from "@/components/shell/page-props";
import { sharing } from "@/components/shell/sharing";

export const generateMetadata = () => sharing();

export default function AuthLayout({ children }: LayoutOf) {
  return (
    <main className="mx-auto flex max-w-md flex-col items-center gap-6 px-4 pt-[12vh] pb-12">
      <Logo href="/" />
      {children}
      <LanguageSwitcher />
    </main>
  );
}
