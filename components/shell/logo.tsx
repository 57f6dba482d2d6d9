import { brand } from "@/lib/brand";

export function Logo({ href, markOnly }: { href: string; markOnly?: boolean }) {
  return (
    <a href={href} className="flex shrink-0 items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox={brand.logo.viewBox} aria-hidden className="size-6 fill-accent">
        <path d={brand.logo.path} />
      </svg>
      <span className={markOnly ? "sr-only" : undefined}>{brand.name}</span>
    </a>
  );
}
