import { ActionButton } from "@/components/ui/form";
import { signInWithProvider } from "@/lib/auth/actions";
import { providerChoices } from "@/lib/auth/providers";

import { useT } from "@/lib/i18n/use-t";

export function ProviderButtons({ next }: { next?: string }) {
  const t = useT();
  return (
    <div className="flex flex-col gap-2 empty:hidden">
      {providerChoices(t).map(({ id, name }) => (
        <ActionButton key={id} action={signInWithProvider} hidden={{ provider: id, next }}>
          {t("Continue with {name}", { name })}
        </ActionButton>
      ))}
    </div>
  );
}
