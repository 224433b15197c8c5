// Makes the README's table of speeds from the tables of docs/performance.md, so that the two agree
// after a run of any sections.

/** The README's name for each column of the page. */
const COLUMNS = {
  '÷ C': 'C',
  '÷ mpz_powm_sec': '`mpz_powm_sec`',
  '÷ mpz_powm': '`mpz_powm`',
  '÷ bignum': '`bignum`',
  '÷ gmp-wasm': '`gmp-wasm`',
  '÷ bigint': '`bigint`',
  '÷ bn.js': '`bn.js`',
};

/**
 * For each row of the README, its name in each section of the page that measures it.
 * @type {Record<string, Record<string, string>>}
 */
const ROWS = {
  '`modExp`, 256 bits': { modExp: '256 bits', gmpWasm: 'modExp, 256 bits' },
  '`modExp`, 2048 bits': { modExp: '2048 bits', gmpWasm: 'modExp, 2048 bits' },
  '`modExpBatch`, 2048 bits': { batch: '2048 bits' },
  "The server's side of a classic login": { logins: 'classic' },
  'One Battle.net v1 login': { logins: 'Battle.net v1' },
  'One Battle.net v2 login': { logins: 'Battle.net v2' },
  '400 Battle.net v1 logins at once': { logins: 'Battle.net v1, 400 at once' },
  '400 Battle.net v2 logins at once': { logins: 'Battle.net v2, 400 at once' },
  '`mul`, 256 bits': { operations: 'mul' },
  '`modInverse`, 256 bits': { operations: 'modInverse', gmpWasm: 'modInverse, 256 bits' },
};

/**
 * One row of a section, as pairs of a heading and the figure of the first Node version.
 * @param {string} page
 * @param {string} section
 * @param {string} name
 * @returns {[string, string][]}
 */
function figuresOf(page, section, name) {
  const table = page.split(`<!-- ${section} -->`)[1]?.split('<!-- end -->')[0] ?? '';
  const [headings = [], ...rows] = table
    .trim()
    .split('\n')
    .map((line) => line.split(/ *\| */).slice(1, -1));
  const row = rows.find(([label]) => label?.replace(/, paired.*/, '') === name);
  if (!row) throw new Error(`The section ${section} has no row "${name}".`);
  return headings.map((heading, i) => [heading, row[i]?.split(' / ')[0] ?? '']);
}

/**
 * The cells of the README's table, with the headings first.
 * @param {string} page The text of docs/performance.md.
 */
export function headlineCells(page) {
  const rows = Object.entries(ROWS).map(([title, names]) => {
    const figures = new Map(
      Object.entries(names).flatMap(([section, name]) => figuresOf(page, section, name)),
    );
    return [title, ...Object.keys(COLUMNS).map((heading) => figures.get(heading) ?? '')];
  });
  const node = /^\| (Node \d+)/m.exec(page)?.[1] ?? '';
  return [[node, ...Object.values(COLUMNS)], ...rows];
}
