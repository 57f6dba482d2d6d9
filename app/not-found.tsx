import { ButtonLink } from "@/components/ui/link";
import { Splash } from "@/components/ui/splash";

export default function NotFound() {
  return (
    <Splash title="Page not found" text="It may have been deleted, or it may belong to someone else.">
      <ButtonLink href="/dashboard">Go to your dashboard</ButtonLink>
    </Splash>
  );
}
