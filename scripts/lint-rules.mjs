// The conventions that keep the app safe, as ESLint rules.
import { posix, relative, sep } from "node:path";

/** @typedef {import("eslint").Rule.RuleModule} Rule */
/** @typedef {import("eslint").Rule.RuleContext} Context */

/** @param {Context} context */
const fileOf = (context) => relative(context.cwd, context.filename).replaceAll(sep, "/");

/** Lowest first. A file imports from its own layer and those below. */
const LAYERS = [/^lib\/((guard|db|security|mail|jobs)\/|[^/]+$)/, /^lib\//, /^components\//, /^app\//, /./];

/** Modules that few may import, and who those few are. */
const RESTRICTED = [
  {
    module: /^lib\/db\/service$/,
    to: /^lib\/(auth\/|guard\/api-caller|api\/device-flow|billing\/|security\/(rate-limit|events)|workspaces\/invitations\.ts|files\/store\.ts)/,
    why: "The service role is for work that has no signed-in caller.",
  },
  {
    module: /^lib\/db\/(caller|client)$/,
    to: /^lib\/(guard|db)\//,
    why: "Use the db of the Scope that a guard gives you.",
  },
  { module: /^lib\/guard\/authorize$/, to: /^lib\/guard\//, why: "Use action(), route() or a require…() guard." },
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
      if (broken) context.report({ node, message: broken.why });

      /** @param {string} path */
      const layer = (path) => LAYERS.findIndex((pattern) => pattern.test(path));
      // The one way up: the guard reads the cookie, and only lib/auth may use NextAuth to do so.
      const isCookie = own === "lib/auth/cookie" && file.startsWith("lib/guard/");
      if (own && !isCookie && layer(own) > layer(file)) {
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
      checks[otherExports("route|apiRoute")] = complain(context, "Make route handlers with route().");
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
      'JSXAttribute[name.name="style"]': complain(context, "The CSP blocks style attributes. Use a class."),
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
