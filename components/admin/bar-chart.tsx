/** Counts over time, drawn on the server. */
export function BarChart({ title, bars }: { title: string; bars: { label: string; count: number }[] }) {
  const total = bars.reduce((sum, { count }) => sum + count, 0);
  const peak = Math.max(...bars.map(({ count }) => count));
  return (
    <figure className="panel p-5">
      <figcaption className="flex items-baseline justify-between font-medium">
        {title} <span className="text-xl tabular-nums">{total.toLocaleString("en")}</span>
      </figcaption>
      <svg
        role="img"
        aria-label={`${title}: ${total} in all, at most ${peak} in an hour`}
        viewBox={`0 0 ${bars.length} 100`}
        preserveAspectRatio="none"
        className="mt-3 h-24 w-full"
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
        <span>{bars.length} hours ago</span> <span>Peak: {peak} an hour</span> <span>Now</span>
      </p>
    </figure>
  );
}
