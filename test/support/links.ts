// Finds broken links in Markdown pages.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const anchorsIn = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** The relative links of these pages whose file or heading does not exist. */
export function deadLinks(root, pages) {
  const links = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
      ([, file, anchor]) => ({
        page,
        path: join(root, file ? join(dirname(page), file) : page),
        anchor,
      }),
    ),
  );
  expect(links).not.toHaveLength(0);
  return links.filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor)),
  );
}
