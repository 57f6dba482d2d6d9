// The project's own configuration, as `npm run check` applies it. rules.test.ts has the rules by themselves.
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { z } from "zod";
import { parseInput } from "@/lib/guard/input";

const eslint = new ESLint();

/** A JavaScript file, so that no type information is loaded. */
const brokenBy = async (code, folder) =>
  (await eslint.lintText(code, { filePath: `${folder}/x.mjs` }))[0].messages.map(({ ruleId }) => ruleId);

test("the linter lets no product code run a string as code", async () => {
  for (const folder of ["app", "components", "lib"]) {
    expect(await brokenBy("eval(text)", folder)).toEqual(["no-eval"]);
    expect(await brokenBy("new Function(text)", folder)).toEqual(["no-new-func"]);
  }
});

test("the linter lets product code show a string as text, and refuses the setters of raw HTML", async () => {
  for (const folder of ["app", "components", "lib"]) {
    expect(await brokenBy("node.textContent = text", folder)).toEqual([]);
    for (const code of [
      "node.innerHTML = text",
      "node.outerHTML = text",
      'node.insertAdjacentHTML("beforeend", text)',
      'createElement("p", { dangerouslySetInnerHTML: { __html: text } })',
    ])
      expect(await brokenBy(code, folder), code).toEqual(["project/dangerous"]);
  }
});

test("the linter refuses a comparison that converts types, and the guard a value of another type", async () => {
  for (const folder of ["app", "components", "lib"])
    expect(await brokenBy("if (role == 0) stop()", folder)).toEqual(["eqeqeq"]);
  for (const name of [1, true, ["Crew"], { toString: "Crew" }])
    expect(() => parseInput(z.object({ name: z.string() }), { name })).toThrow(
      expect.objectContaining({ status: 422 }),
    );
});
