/** What a colour says. globals.css has a class `tone-NAME` for each. */
export type Tone = "neutral" | "info" | "special" | "success" | "warning" | "danger";
