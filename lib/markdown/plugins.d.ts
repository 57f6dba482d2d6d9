declare module "markdown-it-task-lists" {
  export default function taskLists(markdown: unknown): void;
}

declare module "markdown-it-footnote" {
  export default function footnotes(markdown: unknown): void;
}
