/** Types at the cursor. execCommand is the only way that keeps the browser's undo history. */
export function typeInto(area: HTMLTextAreaElement, text: string) {
  area.focus();
  document.execCommand("insertText", false, text);
}

/** Whether the text between `start` and `end` has these marks around it. Bold's two stars are not italic's one. */
function isWrapped(value: string, start: number, end: number, before: string, after: string) {
  const [left, right] = [value.slice(Math.max(0, start - 4), start), value.slice(end)];
  const stars = Math.min(/\**$/.exec(left)![0].length, /^\**/.exec(right)![0].length);
  return before === "*" ? stars % 2 === 1 : left.endsWith(before) && right.startsWith(after);
}

export const wrap =
  (before: string, after = before) =>
  (area: HTMLTextAreaElement) => {
    const { value } = area;
    // A mark beside a space is only text, and a double click often takes the space too.
    const chosen = value.slice(area.selectionStart, area.selectionEnd);
    const whole = chosen.trim();
    // The marks may have been selected with their text.
    const bare = whole.slice(before.length, -after.length);
    const hasMarks =
      bare && !bare.includes(before) && isWrapped(whole, before.length, whole.length - after.length, before, after);
    const text = hasMarks ? bare : whole;
    const start = area.selectionStart + (text ? chosen.indexOf(whole) + (hasMarks ? before.length : 0) : chosen.length);
    const end = start + text.length;
    const isOn = isWrapped(value, start, end, before, after);
    // No format runs from one block into the next, so each line gets its own, after its bullet or its #.
    const LINE_BREAK = /\s*\n(?:\s|[-+*>] |#+ |\d+\. )*/g;
    const lead = (!start || value[start - 1] === "\n") && !isOn ? /^(?:[-+*>] |#+ |\d+\. )*/.exec(text)![0] : "";
    const inner = isOn
      ? text
          .replaceAll(`${after}\n`, "\n")
          .replace(new RegExp(`(${LINE_BREAK.source})\\${[...before].join("\\")}`, "g"), "$1")
      : text.slice(lead.length).replace(LINE_BREAK, (gap) => after + gap + before);
    area.setSelectionRange(isOn ? start - before.length : start, isOn ? end + after.length : end);
    typeInto(area, isOn ? inner : lead + before + inner + after);
    const from = isOn ? start - before.length : start + lead.length + before.length;
    area.setSelectionRange(from, from + inner.length);
  };

export const prefix = (mark: string) => (area: HTMLTextAreaElement) => {
  area.selectionStart = area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
  const lines = area.value.slice(area.selectionStart, area.selectionEnd).split("\n");
  const isMarked = lines.every((line) => line.startsWith(mark));
  typeInto(
    area,
    lines
      .map((line) =>
        isMarked ? line.slice(mark.length) : mark + (mark === "> " ? line : line.replace(/^([-+*]|\d+\.|#+) /, "")),
      )
      .join("\n"),
  );
};

const selected = ({ value, selectionStart, selectionEnd }: HTMLTextAreaElement) =>
  value.slice(selectionStart, selectionEnd);

/** A selected address becomes the link's target. */
export function link(area: HTMLTextAreaElement) {
  const address = /^https?:\/\/\S+$/.exec(selected(area))?.[0];
  wrap("[", `](${address ?? "https://"})`)(area);
}

/** Several lines become a block. */
export function code(area: HTMLTextAreaElement) {
  const text = selected(area).replace(/\n$/, "");
  if (!text.includes("\n")) return wrap("`")(area);
  const isMidLine = area.selectionStart > 0 && area.value[area.selectionStart - 1] !== "\n";
  typeInto(area, `${isMidLine ? "\n" : ""}\`\`\`\n${text}\n\`\`\`\n`);
}
