"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useEffect, useOptimistic, useRef, useTransition } from "react";
import { useHydrated } from "@/components/ui/use-hydrated";
import { useZone } from "@/components/ui/zone";
import { useT } from "@/lib/i18n/use-t";
import type { Source } from "@/lib/resource/choices";
import { Combobox, type Option } from "./combobox";
import { FindBox } from "./find-box";

interface Props {
  name: string;
  label: string;
  options: Option[];
  chosen: string[];
  multiple: boolean;
  /** Where to search, if there are more than `options`, and the words of a search without JavaScript. */
  source?: Source;
  q?: string;
}

/** One of a list's filters. A choice applies at once. Without JavaScript it is a menu, each of whose options adds one value. */
export function FilterControl({ name, label, options, chosen: given, multiple, source, q }: Props) {
  const t = useT();
  const [router, query, isHydrated] = [useRouter(), useSearchParams(), useHydrated()];
  const [chosen, setChosen] = useOptimistic(given);
  const [, startTransition] = useTransition();
  const toggled = (id: string) =>
    chosen.includes(id) ? chosen.filter((other) => other !== id) : multiple ? [...chosen, id] : [id];

  function pick({ id }: Option) {
    const [values, next] = [toggled(id), new URLSearchParams(query)];
    next.delete("cursor");
    if (values.length) next.set(name, values.join());
    else next.delete(name);
    startTransition(() => (setChosen(values), router.push(`?${next}`, { scroll: false })));
  }

  if (isHydrated)
    return (
      <div>
        <input type="hidden" name={name} value={chosen.join()} />
        <Combobox
          {...{ label, options, source, chosen, multiple }}
          aria-label={t("Filter by {label}", { label: t.inSentence(label) })}
          placeholder={label}
          className="filter-pill"
          onPick={pick}
        />
      </div>
    );
  return (
    <div className="flex flex-wrap gap-2">
      <span className="filter-pill pe-8 noscript:hidden">{label}</span>
      <select
        name={name}
        aria-label={t("Filter by {label}", { label: t.inSentence(label) })}
        className="control w-auto max-w-48 not-noscript:hidden"
      >
        <option value={chosen.join()}>{label}</option>
        {options
          .filter(({ id }) => !chosen.includes(id))
          .map(({ id, name }) => (
            <option key={id} value={toggled(id).join()}>
              {name}
            </option>
          ))}
      </select>
      {source && <FindBox name={name} label={label} q={q} />}
    </div>
  );
}

/** Sends the reader's time zone with the form, if a range of days is set in it. */
export function RangeZone({ given }: { given?: string }) {
  const zone = useZone() ?? given;
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    function dropUnused({ formData }: FormDataEvent) {
      if (![...formData].some(([name, value]) => /\.(from|to)$/.test(name) && value)) formData.delete("_zone");
    }
    input.current!.form!.addEventListener("formdata", dropUnused, listening);
    return () => listening.abort();
  }, []);
  return <input ref={input} type="hidden" name="_zone" value={zone ?? ""} />;
}
