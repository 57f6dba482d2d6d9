"use client";

import { useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Submit, useForm } from "@/components/ui/form";
import { useField } from "@/components/ui/use-field";
import { useHydrated } from "@/components/ui/use-hydrated";
import { useT } from "@/lib/i18n/use-t";
import type { Source } from "@/lib/resource/choices";
import { Combobox, Dot, type Option } from "./combobox";
import { FindBox, findNote } from "./find-box";

export interface PickerProps {
  name: string;
  label: string;
  hint?: string;
  source?: Source;
  value: string;
  choices: Option[];
  /** The words of a search without JavaScript. It is given only if there are more than `choices`. */
  q?: string;
  /** The name for those words in the address, where a page has two pickers for one column. */
  findAs?: string;
  /** The address of the list that it picks from. */
  list?: string;
  required?: boolean;
  except?: string;
  /** A choice submits the form at once, and the stored value is shown again if that is refused. */
  submits?: boolean;
}

/** Chooses one. A <select> holds the value, and is what someone without JavaScript sees. */
export function PickerControl({
  name,
  label,
  hint,
  source,
  value,
  choices,
  q,
  findAs = name,
  list,
  required = true,
  except,
  submits,
}: PickerProps) {
  const t = useT();
  const { control, frame, typed } = useField({ name, label, hint });
  const [{ pending }, isHydrated] = [useForm(), useHydrated()];
  const [picked, setPicked] = useState<Option>();
  const [isWaiting, setWaiting] = useState(false);
  const select = useRef<HTMLSelectElement>(null);
  const box = useRef<HTMLInputElement>(null);
  const offered = picked?.id && !choices.some(({ id }) => id === picked.id) ? [picked, ...choices] : choices;
  const chosen = submits && isHydrated && !pending && !isWaiting ? value : (picked?.id ?? typed ?? value);
  const [current, blank] = [
    offered.find(({ id }) => id === chosen),
    { id: "", name: required ? t("Choose…") : t("None") },
  ];

  function pick(option: Option) {
    if (submits && option.id !== chosen) setWaiting(true);
    flushSync(() => setPicked(option));
  }

  // A change that is still on its way gives the row a new version, which this one has to name.
  useEffect(() => {
    if (!isWaiting) return;
    function sendInTurn() {
      if (document.querySelector("form[data-pending]")) return;
      others.disconnect();
      clearTimeout(soon);
      select.current!.form!.requestSubmit();
      setWaiting(false);
    }
    const others = new MutationObserver(sendInTurn);
    others.observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-pending"] });
    const soon = setTimeout(sendInTurn);
    return () => (others.disconnect(), clearTimeout(soon));
  }, [isWaiting]);

  const { name: _name, ...labelled } = control;
  const unseen = { name, tabIndex: -1, "aria-hidden": true, className: "sr-only", onFocus: () => box.current?.focus() };
  return frame(
    <div className="relative flex flex-col gap-2">
      <select
        ref={select}
        value={chosen}
        onChange={({ target }) => pick(offered.find(({ id }) => id === target.value) ?? blank)}
        {...(isHydrated ? unseen : { ...control, required, className: "control min-w-0 truncate" })}
      >
        {[blank, ...offered].map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      {isHydrated && (
        <Combobox
          {...labelled}
          ref={box}
          label={label}
          options={required ? offered : [blank, ...offered]}
          source={q === undefined ? undefined : source}
          except={except}
          required={required}
          chosen={[chosen]}
          shown={current?.name}
          placeholder={blank.name}
          lead={<Dot tone={current?.tone} />}
          onPick={pick}
        />
      )}
      {!isHydrated && q !== undefined && (
        <FindBox name={findAs} label={label} q={q} note={findNote(q, choices.length)} />
      )}
      {!isHydrated && submits && (
        <Submit variant="secondary" className="self-start not-noscript:hidden">
          {t("Set {label}", { label: t.inSentence(label) })}
        </Submit>
      )}
      {list && !offered.length && !q && required && (
        <a href={`${list}/new`} className="link self-start text-[13px]">
          {t("There is none to choose yet. Add one")}
        </a>
      )}
    </div>,
  );
}
