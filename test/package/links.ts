import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The README and the manual's pages, in a checkout or an installed package. */
export function pagesIn(root) {
  const manual = readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md"));
  return ["README.md", ...manual.map((file) => `docs/${file}`)];
}

/** A page's relative links that lead to no file, or to no heading in it. */
export function deadLinks(root, page) {
  const read = (file) => readFileSync(join(root, file), "utf8");
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = read(page).replace(/^```[\s\S]*?^```/gm, "");
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
    .filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    })
    .map(([link]) => `${page}: ${link}`);
}
