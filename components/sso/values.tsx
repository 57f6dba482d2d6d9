/** Labelled values to copy elsewhere. A click selects one whole. */
export function Values({ of }: { of: Record<string, string | undefined> }) {
  return (
    <dl className="grid gap-x-4 gap-y-1 text-[13px] sm:grid-cols-[fit-content(40%)_1fr] sm:gap-y-2">
      {Object.entries(of).map(
        ([name, value]) =>
          value && (
            <div key={name} className="contents">
              <dt className="text-muted wrap-anywhere">{name}</dt>
              <dd dir="auto" translate="no" className="min-w-0 font-mono select-all wrap-anywhere max-sm:mb-1">
                {value}
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}
