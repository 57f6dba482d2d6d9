import { expect, test } from "vitest";
import { sanitize } from "./markdown.worker.mjs";
import { renderMarkdown } from "./render";

test("Markdown becomes HTML, and links say where they came from", async () => {
  expect(await renderMarkdown("**a** [b](https://example.test)")).toBe(
    '<p><strong>a</strong> <a href="https://example.test" rel="nofollow noopener noreferrer ugc">b</a></p>\n',
  );
});

test.each([
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "[a](javascript:alert(1))",
  "[a](data:image/png;base64,AAAA)",
  "[a](//other.test)",
  "![a](https://other.test/pixel.gif)",
])("%s loads and runs nothing", async (source) => {
  expect(await renderMarkdown(source)).not.toMatch(/<script|<img|href="(javascript|data|\/\/)/);
});

test("the sanitizer holds by itself, should the parser let HTML through", () => {
  expect(
    sanitize('<p onclick="x" style="x" id="x">a<script>x</script><svg></svg><img src="data:image/png,x"></p>'),
  ).toBe("<p>a<img></p>");
});

test.each([
  [`${">".repeat(5000)} deep`, "at most 20 levels"],
  ["*a* ".repeat(30_000), "at most 20,000"],
])("input past a limit is refused, naming it (%#)", async (source, message) => {
  await expect(renderMarkdown(source)).rejects.toThrow(message);
});
