import { Link } from "@/components/ui/link";
import { config } from "@/lib/config";

export function Logo({ href, markOnly }: { href: string; markOnly?: boolean }) {
  return (
    <Link href={href} className="flex shrink-0 items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 24 24" aria-hidden className="size-6 fill-accent">
        <path d="M2 9l2.75-4L7.5 9v13H2zM9.25 6L12 2l2.75 4v16h-5.5zM16.5 9l2.75-4L22 9v13h-5.5z" />
      </svg>
      <span className={markOnly ? "sr-only" : undefined}>{config.name}</span>
    </Link>
  );
}
