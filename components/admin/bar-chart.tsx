import { useT } from "@/lib/i18n/server";

/** Counts over time, drawn on the server. */
export function BarChart({ title, bars }: { title: string; bars: { label: string; count: number }[] }) {
  const t = useT();
  const total = bars.reduce((sum, { count }) => sum + count, 0);
  const peak = Math.max(...bars.map(({ count }) => count));
  return (
    <figure className="panel p-5">
      <figcaption className="flex items-baseline justify-between font-medium">
        {title} <span className="text-xl tabular-nums">{t.number(total)}</span>
      </figcaption>
      <svg
        role="img"
        aria-label={t("{title}: {total} in all, at most {max} in an hour", { title, total, max: peak })}
        viewBox={`0 0 ${bars.length} 100`}
        preserveAspectRatio="none"
        className="mt-3 h-24 w-full rtl:-scale-x-100"
      >
        {bars.map(({ label, count }, x) => {
          const height = Math.max(2, (100 * count) / (peak || 1));
          return (
            <rect
              key={label}
              x={x}
              y={100 - height}
              width={0.75}
              height={height}
              className={count ? "fill-accent" : "fill-line"}
            >
              <title>{`${label}: ${count}`}</title>
            </rect>
          );
        })}
      </svg>
      <p className="mt-1.5 flex justify-between text-xs text-muted">
        <span>{t("{count} hours ago", { count: bars.length })}</span>{" "}
        <span>{t("Peak: {max} an hour", { max: peak })}</span> <span>{t("Now")}</span>
      </p>
    </figure>
  );
}
