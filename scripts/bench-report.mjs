// Turns the benchmark's rows into Markdown tables and a chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

/** @typedef {{ major: number, rows: [string, Record<string, string>][] }[]} Results */

/** @param {{ version: string, openssl: string }[]} hosts */
export function describeMachine(hosts) {
  const nodes = hosts.map(({ version, openssl }) => `Node ${version} (OpenSSL ${openssl})`);
  const processor = `${availableParallelism()} cores of an ${cpus()[0]?.model ?? 'unknown processor'}`;
  return `Measured on ${process.platform}-${process.arch}, ${processor}, with ${nodes.join(' and ')}.`;
}

/** @param {string[][]} cells The headings, and then the rows. */
export function markdownTable([headings = [], ...rows]) {
  const alignments = headings.map((_, i) => (i === 0 ? '---' : '--:'));
  return [headings, alignments, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/**
 * One table for all Node versions. A cell holds each version's figure, in order.
 * @param {Results} results
 */
export function toTable(results) {
  const headings = [
    ...new Set(results.flatMap(({ rows }) => rows.flatMap(([, cells]) => Object.keys(cells)))),
  ];
  const lines = (results[0]?.rows ?? []).map(([name], index) => {
    const paired = results.filter(({ rows }) => rows[index]?.[0].includes(', paired'));
    const plainName = name.replace(', paired', '');
    const suffix =
      paired.length === results.length ? '' : ` on ${paired.map(({ major }) => major).join(', ')}`;
    const cells = headings.map((heading) => {
      const figures = results.map(({ rows }) => rows[index]?.[1][heading] ?? '');
      return figures.some(Boolean) ? figures.map((figure) => figure || '–').join(' / ') : '';
    });
    return [plainName + (paired.length > 0 ? `, paired${suffix}` : ''), ...cells];
  });
  const corner = `Node ${results.map(({ major }) => major).join(' / ')}`;
  return markdownTable([[corner, ...headings], ...lines]);
}

/**
 * Replaces the text between `<!-- name -->` and `<!-- end -->` for each table.
 * @param {string} path
 * @param {Map<string, string>} tables
 */
export function writeTables(path, tables) {
  let page = readFileSync(path, 'utf8');
  for (const [name, table] of tables) {
    page = page.replace(
      new RegExp(`<!-- ${name} -->[^]*?<!-- end -->`),
      `<!-- ${name} -->\n\n${table}\n\n<!-- end -->`,
    );
  }
  writeFileSync(path, page);
}

const CHARTED = { logins: 'Login, ', modExp: 'modExp, ', batch: 'modExpBatch, ' };
const COLOURS = ['#0072b2', '#e69f00'];
const [LEFT, TOP, LONGEST_BAR, BAR, GAP] = [230, 56, 510, 11, 8];

/**
 * Draws an SVG bar chart, with one bar for each ratio of our time to C's.
 * @param {Map<string, Results>} sections
 */
export function drawChart(sections) {
  const ratios = Object.keys(CHARTED)
    .flatMap((section) => sections.get(section) ?? [])
    .flatMap(({ rows }) => rows.map(([, cells]) => Number(cells['÷ C'] ?? '')));
  const unit = Math.floor(LONGEST_BAR / Math.max(1, ...ratios));
  const shapes = [];
  let y = TOP;
  for (const [section, prefix] of Object.entries(CHARTED)) {
    const results = sections.get(section) ?? [];
    for (const [index, [name, cells]] of (results[0]?.rows ?? []).entries()) {
      if (!cells['÷ C']) continue;
      shapes.push(
        `<text x="${LEFT - 8}" y="${y + BAR + 4}" text-anchor="end">${prefix}${name.replace(', paired', '')}</text>`,
      );
      for (const [series, { rows }] of results.entries()) {
        const ratio = rows[index]?.[1]['÷ C'] ?? '';
        const width = Math.round(Number(ratio) * unit);
        shapes.push(
          `<rect x="${LEFT}" y="${y}" width="${width}" height="${BAR - 1}" fill="${COLOURS[series] ?? 'gray'}"/>`,
          `<text x="${LEFT + width - 3}" y="${y + BAR - 2}" font-size="10" text-anchor="end" fill="${series ? 'black' : 'white'}">${ratio}</text>`,
        );
        y += BAR;
      }
      y += GAP;
    }
    y += GAP;
  }
  const legend = (sections.get('modExp') ?? []).map(
    ({ major }, i) =>
      `<text x="${LEFT + 90 * i}" y="${TOP - 10}"><tspan fill="${COLOURS[i] ?? 'gray'}">■</tspan> Node ${major}</text>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="760" height="${y}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="white"/>',
    `<text x="${LEFT}" y="22" font-size="15" font-weight="bold">Our time over C's (shorter is faster)</text>`,
    ...legend,
    `<path d="M${LEFT + unit} ${TOP - 6}V${y - GAP}" stroke="black" stroke-dasharray="4"/>`,
    `<text x="${LEFT + unit}" y="${TOP - 10}" text-anchor="middle">C = 1</text>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
