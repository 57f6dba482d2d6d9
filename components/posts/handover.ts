// A new post's first save leads to its own page, with another editor. One replaces the other in a single step, so passing
// the fields on at that moment loses nothing that was typed since Save, nor the cursor.
import { type RefObject, useEffectEvent, useLayoutEffect, useRef } from "react";

type Control = HTMLInputElement | HTMLTextAreaElement;

interface Handover<Extra> {
  to: string;
  values: string[];
  cursor?: { index: number; start: number | null; end: number | null };
  extra: Extra;
}

let waiting: Handover<unknown> | undefined;

/** Gives the function that says where this editor is about to go. The editor of that post gets its fields, and `extra`. */
export function useHandover<Extra>(
  postId: string | undefined,
  fields: RefObject<Control | null>[],
  extra: () => Extra,
  onArrival: (extra: Extra) => void,
) {
  const destination = useRef<string>(undefined);

  const arrive = useEffectEvent(() => {
    const given = waiting as Handover<Extra> | undefined;
    waiting = undefined;
    if (!postId || !given?.to.endsWith(postId)) return;
    for (const [index, { current }] of fields.entries()) Object.assign(current!, { value: given.values[index] });
    const focused = given.cursor && fields[given.cursor.index]!.current;
    focused?.focus();
    focused?.setSelectionRange(given.cursor!.start, given.cursor!.end);
    onArrival(given.extra);
  });
  const leave = useEffectEvent(() => {
    if (!destination.current) return;
    const controls = fields.map(({ current }) => current!);
    const index = controls.indexOf(document.activeElement as Control);
    const cursor = controls[index] && {
      index,
      start: controls[index].selectionStart,
      end: controls[index].selectionEnd,
    };
    waiting = { to: destination.current, values: controls.map(({ value }) => value), cursor, extra: extra() };
  });
  useLayoutEffect(() => (arrive(), () => leave()), []);

  return (to: string) => void (destination.current = to);
}
