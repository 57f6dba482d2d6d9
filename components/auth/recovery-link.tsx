import { Link } from "@/components/ui/link";

export function RecoveryLink() {
  return (
    <Link href="/recovery" className="link self-center text-center">
      Lost your second factor, or is it not yours?
    </Link>
  );
}
