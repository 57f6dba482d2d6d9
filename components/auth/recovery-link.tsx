import { Link } from "@/components/ui/link";
import { useT } from "@/lib/i18n/use-t";

export function RecoveryLink() {
  const t = useT();
  return (
    <Link href="/recovery" className="link self-center text-center">
      {t("Lost your second factor, or is it not yours?")}
    </Link>
  );
}
