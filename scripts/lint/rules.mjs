// The conventions that keep the app safe, as ESLint rules.
import { readFileSync } from "node:fs";
import { posix, relative, sep } from "node:path";
import { featuresIn, manifestOf } from "../project/manifest.mjs";
import { isWithin, readProject } from "../project/tree.mjs";

/** @typedef {import("eslint").Rule.RuleModule} Rule */
/** @typedef {import("eslint").Rule.RuleContext} Context */

/** @param {Context} context */
const fileOf = (context) => relative(context.cwd, context.filename).replaceAll(sep, "/");

/** Lowest first. A file imports from its own layer and those below. The cookie is in lib/auth because it uses NextAuth. */
const LAYERS = [
  /^lib\/((guard|db|security|mail|jobs|i18n)\/|auth\/cookie\b|(?!features\b)[^/]+$)/,
  /^lib\//,
  /^components\//,
  /^app\//,
  /./,
];

/** The folders of lib/ that every product has. Any other is a feature's, or the fork's own. */
const CORE =
  /^lib\/((guard|db|security|mail|jobs|i18n|auth|account|access|workspaces|audit|admin|api|webhooks|files|markdown|resource|server)\/|[^/]+$)/;
/** Where the product is put together from the list. In lib/, only these and entry points import them. */
const ASSEMBLY = /^lib\/(features|server\/.*|api\/(operations|openapi)|webhooks\/schema)(\.ts)?$/;
const ENTRY = /actions\.ts$/;

const project = readProject();
/** A resource with no feature.ts is named by the core's own lists, so the core must be free to import it. */
const OWNED = featuresIn(project)
  .filter((name) => project.has(`lib/${name}/feature.ts`))
  .map((name) => ({ name, places: manifestOf(project, name).paths.map((path) => path.replace(/\.tsx?$/, "")) }));

/** The feature whose manifest lists a file, or a module that is named as an import would. @param {string} path */
const featureOf = (path) =>
  OWNED.find(({ places }) => places.some((place) => isWithin(path.replace(/\.tsx?$/, ""), place)))?.name;

/** Whether the file's feature declares functions for the service role. @param {string} file */
const usesServiceRole = (file) =>
  file.startsWith("lib/") &&
  featureOf(file) &&
  readFileSync(`lib/${featureOf(file)}/feature.ts`, "utf8").includes("service_role:");

/** Why the core may not make this import, if it may not. @param {string} file @param {string} own */
function coreProblem(file, own) {
  if (file === "lib/features.ts") return undefined;
  if (featureOf(own) && (CORE.test(file) || /^components\/(ui|shell|resource)\//.test(file)))
    return "The core names no feature. Declare this in the feature's feature.ts, and read it from lib/features.ts.";
  if (
    file.startsWith("lib/") &&
    ASSEMBLY.test(own) &&
    !ASSEMBLY.test(file) &&
    !ENTRY.test(file) &&
    (CORE.test(file) || own === "lib/features")
  )
    return "This puts the features together, so it sits above the core and above each of them.";
}

/** Modules that few may import, and who those few are. */
const RESTRICTED = [
  {
    module: /^lib\/db\/service$/,
    to: /^lib\/(auth\/|guard\/api-caller|api\/(device-flow|oauth)|security\/(rate-limit|events)|workspaces\/invitations\.ts|files\/store\.ts|jobs\/state\.ts)/,
    why: "The service role is for work that has no signed-in caller.",
  },
  {
    module: /^lib\/db\/(caller|client)$/,
    to: /^lib\/(guard|db)\//,
    why: "Use the db of the Scope that a guard gives you.",
  },
  { module: /^lib\/guard\/authorize$/, to: /^lib\/guard\//, why: "Use action(), route() or a require…() guard." },
  {
    module: /^lib\/guard\/job$/,
    to: /^lib\/jobs\/in-workspace/,
    why: "Only the worker makes a job's Scope. List the job under `jobs` in the feature's work.ts.",
  },
  { module: /^(@supabase\/|pg$)/, to: /^lib\/(db|jobs)\//, why: "Use the db of the Scope that a guard gives you." },
  { module: /^(next-auth|@auth\/)/, to: /^lib\/auth\//, why: "NextAuth stays inside lib/auth." },
];

/** @type {Rule} */
const imports = {
  create(context) {
    const file = fileOf(context);
    /** @param {import("estree").ImportDeclaration | import("estree").ImportExpression | import("estree").ExportAllDeclaration} node */
    function check(node) {
      if (node.source?.type !== "Literal") return;
      const source = String(node.source.value);
      const own = source.startsWith(".") ? posix.join(posix.dirname(file), source) : /^@\/(.*)/.exec(source)?.[1];
      const isType = "importKind" in node && node.importKind === "type";
      const broken = !isType && RESTRICTED.find(({ module, to }) => module.test(own ?? source) && !to.test(file));
      if (broken && !(own === "lib/db/service" && usesServiceRole(file))) context.report({ node, message: broken.why });

      /** @param {string} path */
      const layer = (path) => LAYERS.findIndex((pattern) => pattern.test(path));
      const problem = own && coreProblem(file, own);
      if (problem) context.report({ node, message: problem });
      else if (own && layer(own) > layer(file)) {
        context.report({
          node,
          message: "Imports point one way: app, components, features, then the layer below them.",
        });
      }
    }
    return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": check };
  },
};

/** @type {(context: Context, message: string) => (node: import("estree").Node) => void} */
const complain = (context, message) => (node) => context.report({ node, message });

/** @type {Rule} */
const guarded = {
  create(context) {
    const file = fileOf(context);
    const [first] = context.sourceCode.ast.body;
    /** @param {string} makers */
    const otherExports = (makers) =>
      `ExportNamedDeclaration > FunctionDeclaration, ExportDefaultDeclaration, ExportAllDeclaration, ExportNamedDeclaration > ExportSpecifier:not([local.name=/^(GET|POST)$/]), ExportNamedDeclaration > VariableDeclaration > VariableDeclarator:not([init.callee.name=/^(${makers})$/]):not([init.name=/^(GET|POST)$/]):not([id.name="maxDuration"])`;
    /** @type {import("eslint").Rule.RuleListener} */
    const checks = {
      ':function ExpressionStatement[directive="use server"]': complain(
        context,
        "Make server actions with action(), in an actions.ts.",
      ),
    };

    if (first && "directive" in first && first.directive === "use server") {
      checks[otherExports("action")] = complain(
        context,
        "Every export here is a public endpoint. Make it with action().",
      );
    } else if (/^app\/.*route\.ts$/.test(file)) {
      checks[otherExports("route|apiRoute|otherMethods")] = complain(context, "Make route handlers with route().");
    } else if (/^app\/(\(app\)|admin)\/.*page\.tsx$/.test(file)) {
      checks["ExportDefaultDeclaration:not(:has(CallExpression[callee.name=/^require[A-Z]/]))"] = complain(
        context,
        "A private page starts with a require…() guard.",
      );
    }
    return checks;
  },
};

/** @type {Rule} */
const dangerous = {
  create(context) {
    const file = fileOf(context);
    return {
      ...(!/styleAttributes: true/.test(readFileSync("lib/outside.ts", "utf8")) && {
        'JSXAttribute[name.name="style"]': complain(
          context,
          "The CSP blocks style attributes. Use a class, or set `styleAttributes: true` in lib/outside.ts.",
        ),
      }),
      ...(file !== "components/ui/safe-html.tsx" && {
        ":matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInnerHTML|innerHTML|outerHTML|insertAdjacentHTML)$/]":
          complain(context, "Raw HTML goes through <SafeHtml>."),
      }),
      ...(!file.startsWith("lib/guard/") && {
        "TSAsExpression > TSTypeReference[typeName.name=/Scope$/]": complain(context, "Only a guard makes a Scope."),
      }),
      ...(!file.startsWith("lib/markdown/") && {
        'TSAsExpression > TSTypeReference[typeName.name="SanitizedHtml"]': complain(
          context,
          "Only the sanitizer makes SanitizedHtml.",
        ),
      }),
    };
  },
};

export default { rules: { imports, guarded, dangerous } };
