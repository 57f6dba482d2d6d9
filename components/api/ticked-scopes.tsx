"use client";

import { useEffect, useRef, useState, useSyncExternalStore } from "react";
import { useForm } from "@/components/ui/form";
import { useT } from "@/lib/i18n/use-t";

interface Props {
  label: string;
  /** Each scope in words, and the scopes that come with it. */
  options: { scope: string; words: string; implies: string[] }[];
  ticked: string[];
}

/** What is ticked here is all that a key gets. A scope that another implies is ticked too, and locked. */
export function TickedScopes({ label, options, ticked }: Props) {
  const t = useT();
  const { state } = useForm();
  const [chosen, setChosen] = useState(state?.values ? (state.values.scopes?.split(",") ?? []) : ticked);
  const fieldset = useRef<HTMLFieldSetElement>(null);
  // Without JavaScript nothing could unlock a box again, so none is locked, and a note says what each includes.
  const canLock = useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
  const implied = options.flatMap(({ scope, implies }) => (canLock && chosen.includes(scope) ? implies : []));

  useEffect(() => {
    const form = fieldset.current?.form;
    const reset = () => setChosen(ticked);
    form?.addEventListener("reset", reset);
    return () => form?.removeEventListener("reset", reset);
  }, [ticked]);

  return (
    <fieldset ref={fieldset} className="flex flex-col gap-2">
      <legend className="mb-1.5 font-medium">{label}</legend>
      {options.map(({ scope, words }) => (
        <label key={scope} className="flex items-center gap-2">
          <input
            type="checkbox"
            name="scopes"
            value={scope}
            checked={chosen.includes(scope) || implied.includes(scope)}
            disabled={implied.includes(scope)}
            onChange={({ target }) =>
              setChosen(target.checked ? [...chosen, scope] : chosen.filter((one) => one !== scope))
            }
            className="size-4 shrink-0"
          />
          <span>
            {words}{" "}
            <code translate="no" className="text-xs whitespace-nowrap text-muted">
              {scope}
            </code>
            {implied.includes(scope) && <span className="text-xs text-muted"> {t("(comes with another)")}</span>}
          </span>
        </label>
      ))}
      <noscript className="text-muted">
        {options.flatMap(({ scope, implies }) =>
          implies.length ? t("{scope} includes {others}.", { scope, others: implies.join(", ") }) + " " : [],
        )}
      </noscript>
      {state?.fields?.scopes && (
        <p role="alert" className="text-danger">
          {state.fields.scopes}
        </p>
      )}
    </fieldset>
  );
}
