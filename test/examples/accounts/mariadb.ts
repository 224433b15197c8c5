// A MariaDB server of the test's own, which listens only on a socket file in a temporary folder.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { createPool } from 'mysql2/promise';

const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };

export const hasMariaDB =
  process.platform !== 'win32' && spawnSync('mariadbd', ['--version'], { env }).status === 0;

const account = (charset, columns) =>
  `CREATE TABLE account (id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, username VARCHAR(32) NOT NULL UNIQUE,
     joindate TIMESTAMP NULL, ${columns}) CHARSET ${charset}`;

// Only the columns that the module uses. Unlike a server's, they all allow NULL.
const BINARY = [
  account(
    'utf8mb4',
    `salt BINARY(32), verifier BINARY(32), totp_secret VARBINARY(128), email VARCHAR(255),
     battlenet_account INT UNSIGNED, battlenet_index TINYINT`,
  ),
  `CREATE TABLE battlenet_accounts (id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, email VARCHAR(320),
     srp_version TINYINT, salt BINARY(32), verifier BLOB, joindate TIMESTAMP NULL) CHARSET utf8mb4`,
];
const HEX = [account('utf8', 's TEXT, v TEXT')];
const TABLES = {
  TrinityCore: BINARY,
  AzerothCore: BINARY,
  CMaNGOS: HEX,
  VMaNGOS: HEX,
  'MaNGOS Zero': [account('utf8', 's TEXT, v TEXT, sha_pass_hash VARCHAR(40)')],
};

/** Runs the server during the tests of a `describe`. Returns a function that makes a new database. */
export function useMariaDB() {
  let folder, server, admin;
  let count = 0;
  const pools = [];
  const urlOf = (name) => `mysql://root@localhost/${name}?socketPath=${join(folder, 'socket')}`;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'mariadb-'));
    // prettier-ignore
    const args = ['--no-defaults', `--datadir=${folder}`, `--socket=${join(folder, 'socket')}`, `--user=${userInfo().username}`,
      '--skip-networking', '--skip-grant-tables', '--innodb-log-file-size=4M', '--innodb-flush-log-at-trx-commit=0'];
    server = spawn('mariadbd', args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    let log = '';
    await new Promise((resolve, reject) => {
      server.stderr.on('data', (text) => /ready for connections/.test((log += text)) && resolve());
      server.on('close', () => reject(new Error(`MariaDB has ended:\n${log}`)));
    });
    admin = createPool(urlOf(''));
  });

  afterEach(() => Promise.all(pools.splice(0).map((pool) => pool.end())));

  afterAll(async () => {
    await admin?.end();
    if (server.kill('SIGKILL')) await once(server, 'close');
    rmSync(folder, { recursive: true });
  });

  return async (gameServer, poolOptions) => {
    const name = `auth${++count}`;
    await admin.query(`CREATE DATABASE ${name}`);
    const pool = createPool({ uri: urlOf(name), ...poolOptions });
    pools.push(pool);
    for (const sql of TABLES[gameServer]) await pool.query(sql);
    const rows = async (table = 'account') => (await pool.query(`SELECT * FROM ${table}`))[0];
    return { pool, rows, url: urlOf(name) };
  };
}
