import { type KeyboardEvent, useEffect, useId, useState } from "react";

/**
 * The keys and attributes of a text box that chooses from a list, as ARIA's combobox pattern has them.
 * The focus stays in the box. One option is active, and that is the first whenever `listing` changes.
 */
export function useListbox<Option>(
  options: Option[],
  listing: unknown,
  isOpen: boolean,
  pick: (option: Option) => void,
  first = 0,
) {
  const id = useId();
  const [moved, setMoved] = useState<{ to: number; listing: unknown }>();
  const active = Math.min(moved && moved.listing === listing ? moved.to : first, options.length - 1);
  const activeId = isOpen && active >= 0 ? `${id}-${active}` : undefined;
  useEffect(
    () => void (activeId && document.getElementById(activeId)?.scrollIntoView({ block: "nearest" })),
    [activeId],
  );

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // While composing, these keys are choosing a word in an input method.
    if (event.nativeEvent.isComposing || !isOpen || !(step || event.key === "Enter")) return;
    event.preventDefault();
    if (step && options.length) setMoved({ to: (active + step + options.length) % options.length, listing });
    else if (!step && active >= 0) pick(options[active]!);
  }

  return {
    onKeyDown,
    box: {
      role: "combobox",
      autoComplete: "off",
      "aria-autocomplete": "list",
      "aria-expanded": isOpen,
      "aria-controls": id,
      "aria-activedescendant": activeId,
    } as const,
    list: { id, role: "listbox" },
    option: (index: number) => ({
      id: `${id}-${index}`,
      role: "option",
      "data-active": index === active || undefined,
      onClick: () => pick(options[index]!),
      onMouseMove: () => index === active || setMoved({ to: index, listing }),
    }),
  };
}
