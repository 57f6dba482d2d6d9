import { ActionButton } from "@/components/ui/form";
import { signInWithProvider } from "@/lib/auth/actions";
import { providerChoices } from "@/lib/auth/providers";

export function ProviderButtons({ next }: { next?: string }) {
  return (
    <div className="flex flex-col gap-2 empty:hidden">
      {providerChoices().map(({ id, name }) => (
        <ActionButton key={id} action={signInWithProvider} hidden={{ provider: id, next }}>
          Continue with {name}
        </ActionButton>
      ))}
    </div>
  );
}
