// The accounts of a game server's website: sign-up, login, and changes of a name or a password.
// Copy this file into your project. docs/accounts.md explains it. In a CommonJS project with the
// compiler option verbatimModuleSyntax, name it accounts.mts.
//
// What a visitor typed has the type `unknown`, because a parsed form can hold any value. It reaches
// the database only as a parameter of a prepared statement.
import { createDecipheriv } from 'node:crypto';
import type { Pool, PoolConnection, ResultSetHeader, RowDataPacket } from 'mysql2/promise';
import { BigNumber } from 'openssl-bignumber';
import {
  battleNetV1,
  battleNetV2,
  classic,
  type Credentials,
  fromMangosRow,
  type MangosRow,
  toMangosRow,
} from 'openssl-bignumber/srp6';

// The rules for new names and passwords

export type Field = 'name' | 'email' | 'password';

/** The visitor must correct a field. Show them the message. */
export class FormError extends Error {
  override readonly name = 'FormError';
  readonly field: Field;

  constructor(field: Field, message: string) {
    super(message);
    this.field = field;
  }
}

const textOf = (typed: unknown): string => (typeof typed === 'string' ? typed : '');

// Only ASCII is safe, because game clients do not send other letters as they were typed.
function newName(typed: unknown): string {
  const name = textOf(typed).trim();
  if (/^[a-z\d]{1,16}$/i.test(name)) return name;
  throw new FormError('name', 'A name needs 1 to 16 characters: only A-Z and 0-9, and no accents.');
}

function newEmail(typed: unknown): string {
  const email = textOf(typed).trim();
  // The linked row in `account` holds only 255 characters.
  if (/^[!-~]{1,255}$/.test(email) && /^[^@]+@[^@]+$/.test(email)) return email;
  throw new FormError(
    'email',
    'An address needs one @ and up to 255 characters, with no spaces or accents.',
  );
}

function newPassword(typed: unknown, limit: number): string {
  const password = textOf(typed);
  const refuse = (rule: string): FormError => new FormError('password', `A password ${rule}.`);
  if (/[^ -~]/.test(password)) throw refuse('may have only A-Z, 0-9, spaces and ASCII punctuation');
  if (password === '' || password.length > limit) throw refuse(`needs 1 to ${limit} characters`);
  // Such a space has usually been pasted by mistake.
  if (password !== password.trim()) throw refuse('must not start or end with a space');
  return password;
}

// Queries

type Database = Pool | PoolConnection;
type Value = string | number | Buffer;
/** The keys become part of a statement, so they must never come from a visitor. */
type Columns = Record<string, Value>;

/** Each query reads only some of these. Any of the credentials may be unset or damaged. */
interface Row extends Credentials, MangosRow {
  readonly id: number;
  readonly username: string;
  readonly email: string;
  readonly sha_pass_hash: string | null;
  readonly srp_version: number;
}

const codeOf = (error: unknown): string => textOf((error as { code?: unknown }).code);

async function findRow(db: Database, sql: string, ...values: Value[]): Promise<Row | undefined> {
  // The pool may have been set up to give rows in another form.
  const query = { sql, rowsAsArray: false, nestTables: false };
  const [[row]] = await db.execute<(Row & RowDataPacket)[]>(query, values);
  return row;
}

async function rowWithId(db: Database, table: string, id: number): Promise<Row> {
  // MySQL would convert another value to a number, so that `true` or '1x' would match account 1.
  if (!Number.isSafeInteger(id)) throw new TypeError('The id must be a whole number');
  const row = await findRow(db, `SELECT * FROM ${table} WHERE id = ?`, id);
  if (!row) throw new RangeError(`The table ${table} has no row with the id ${id}`);
  return row;
}

const pairs = (columns: Columns, separator: string): string =>
  Object.keys(columns)
    .map((name) => `${name} = ?`)
    .join(separator);

async function insert(db: Database, table: string, columns: Columns): Promise<number> {
  // MaNGOS Zero would leave joindate NULL.
  const sql = `INSERT INTO ${table} SET ${pairs(columns, ', ')}, joindate = NOW()`;
  const [{ insertId }] = await db.execute<ResultSetHeader>(sql, Object.values(columns));
  return insertId;
}

/** Changes the row that has all the values in `where`. */
async function update(
  db: Database,
  table: string,
  where: Columns,
  columns: Columns,
): Promise<void> {
  const sql = `UPDATE ${table} SET ${pairs(columns, ', ')} WHERE ${pairs(where, ' AND ')}`;
  const values = [...Object.values(columns), ...Object.values(where)];
  try {
    const [{ affectedRows }] = await db.execute<ResultSetHeader>(sql, values);
    if (affectedRows > 0) return;
  } catch (error) {
    if (codeOf(error) !== 'ER_LOCK_DEADLOCK') throw error;
  }
  throw new FormError('password', 'Another change was made at the same time. Please try again.');
}

/** For `where`. By default, MySQL ignores accents when it compares text. */
const exactly = (column: string): string => `CONVERT(${column} USING utf8mb4) COLLATE utf8mb4_bin`;

async function inTransaction<T>(pool: Pool, work: (db: Database) => Promise<T>): Promise<T> {
  const connection = await pool.getConnection();
  try {
    await connection.beginTransaction();
    const result = await work(connection);
    await connection.commit();
    return result;
  } catch (error) {
    await connection.rollback();
    throw error;
  } finally {
    connection.release();
  }
}

const taken = (field: 'name' | 'email'): FormError =>
  new FormError(field, `That ${field === 'name' ? 'name' : 'address'} is taken.`);

async function unlessTaken<T>(field: 'name' | 'email', write: Promise<T>): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw codeOf(error) === 'ER_DUP_ENTRY' ? taken(field) : error;
  }
}

// Logins

/** A visitor who gave the right password. If a flag is set, what they typed would fail in the game. */
export interface Login {
  /** It is valid only for the class that gave it, because each has its own table. */
  readonly id: number;
  /** Ask for a new password. */
  readonly needsNewPassword: boolean;
  /** Ask for a new name or address too. */
  readonly needsNewName: boolean;
}

export interface Options {
  /** If older code of yours hashed the result of `toUpperCase()`: the highest id that it made. */
  readonly lastOldId?: number | undefined;
}

type UpperCase = (text: string) => string;

/** The game servers change only a-z. */
const upper: UpperCase = (text) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
const oldUpper: UpperCase = (text) => text.toUpperCase();
const isAmbiguous = (text: string): boolean => upper(text) !== oldUpper(text);

// A query fails if it compares a name in MaNGOS's tables with an emoji.
const MAY_BE_STORED = /^[ -\ud7ff\ue000-\uffff]{1,320}$/;
// An old password may be longer than a new one. This only keeps a huge form from blocking the site.
const MAX_TYPED = 1000;

/** Gives the id of the account with this name and password, or null. */
type Match = (name: string, password: string, toUpper: UpperCase) => Promise<number | null>;

async function logIn(
  typedName: unknown,
  typedPassword: unknown,
  lastOldId: number,
  match: Match,
): Promise<Login | null> {
  const name = textOf(typedName).trim();
  const password = textOf(typedPassword);
  if (!MAY_BE_STORED.test(name) || password === '' || password.length > MAX_TYPED) return null;
  const id = await match(name, password, upper);
  if (id !== null) return { id, needsNewPassword: false, needsNewName: false };

  // The row stays as it is, because its owner may be playing with the old spelling.
  const oldId = isAmbiguous(name + password) ? await match(name, password, oldUpper) : null;
  return oldId !== null && oldId <= lastOldId
    ? { id: oldId, needsNewPassword: true, needsNewName: isAmbiguous(name) }
    : null;
}

/** The row's id if it passes the check. A row whose credentials are unset or damaged fails. */
async function idIfRight(
  row: Row | undefined,
  check: (row: Row) => boolean | Promise<boolean>,
): Promise<number | null> {
  try {
    return row && (await check(row)) ? row.id : null;
  } catch (error) {
    if (/^ERR_(SRP6|BN)_INVALID_/.test(codeOf(error))) return null;
    throw error;
  }
}

// Classic accounts

/** How a server stores credentials. `write` gets the result of `classic.passwordHash`. */
interface Format {
  readonly columns: string;
  readonly write: (hash: string) => Columns;
  readonly read: (row: Row) => Credentials;
}

const BINARY: Format = {
  columns: 'salt, verifier',
  write: (hash) => ({ ...classic.registerFromHash(hash) }),
  read: (row) => row,
};

const HEX: Format = {
  columns: 's, v',
  write: (hash) => ({ ...toMangosRow(classic.registerFromHash(hash)) }),
  read: fromMangosRow,
};

const HEX_AND_HASH: Format = {
  columns: 's, v, sha_pass_hash',
  write: (hash) => ({ ...HEX.write(hash), sha_pass_hash: hash }),
  read(row) {
    // This throws for a text such as 'disabled', which must fail the login whatever s and v are.
    const fromHash = row.sha_pass_hash ? classic.registerFromHash(row.sha_pass_hash) : undefined;
    // The logon server prefers s and v to the hash if both have 64 digits.
    const isComplete = [row.s, row.v].every((column) => textOf(column).length === 64);
    return fromHash && !isComplete ? fromHash : HEX.read(row);
  },
};

const FORMATS = {
  TrinityCore: BINARY,
  AzerothCore: BINARY,
  CMaNGOS: HEX,
  VMaNGOS: HEX,
  'MaNGOS Zero': HEX_AND_HASH,
};

export type Server = keyof typeof FORMATS;

/** The table `account`, for the classic login. */
export class Accounts {
  readonly #pool: Pool;
  readonly #format: Format;
  readonly #lastOldId: number;

  constructor(pool: Pool, server: Server, { lastOldId = 0 }: Options = {}) {
    const servers = Object.keys(FORMATS);
    if (!servers.includes(server))
      throw new RangeError(`The server must be one of: ${servers.join(', ')}`);
    this.#pool = pool;
    this.#format = FORMATS[server];
    this.#lastOldId = lastOldId;
  }

  /**
   * Makes an account, and gives its id.
   * @throws FormError if the name or the password is not allowed, or the name is taken.
   */
  async create(name: unknown, password: unknown): Promise<number> {
    const columns = this.#columns(newName(name), password);
    return unlessTaken('name', insert(this.#pool, 'account', columns));
  }

  /** Gives null unless the name and the password are right. It never changes a row. */
  async logIn(name: unknown, password: unknown): Promise<Login | null> {
    // A name such as 7#1 is linked to a Battle.net account, and may still have its first password.
    if (/^\s*\d+#\d+\s*$/.test(textOf(name))) return null;
    const { columns, read } = this.#format;
    const sql = `SELECT id, ${columns} FROM account WHERE username = ?`;
    return logIn(name, password, this.#lastOldId, async (name, password, toUpper) =>
      idIfRight(await findRow(this.#pool, sql, toUpper(name)), (row) =>
        classic.checkPassword(toUpper(name), toUpper(password), read(row)),
      ),
    );
  }

  /**
   * Sets a new password, and keeps the stored name. First make sure that the visitor owns the account.
   * @throws FormError if the password is not allowed, or the account is renamed at the same time.
   */
  async changePassword(id: number, password: unknown): Promise<void> {
    const { username } = await rowWithId(this.#pool, 'account', id);
    const where = { id, [exactly('username')]: username };
    await update(this.#pool, 'account', where, this.#columns(username, password));
  }

  /**
   * Sets both, and does not check the old password. First make sure that the visitor owns the account.
   * @throws FormError as `create` does.
   */
  async changeNameAndPassword(id: number, name: unknown, password: unknown): Promise<void> {
    await rowWithId(this.#pool, 'account', id);
    const columns = this.#columns(newName(name), password);
    await unlessTaken('name', update(this.#pool, 'account', { id }, columns));
  }

  /** The name is hashed with the password, so the two are always written together. */
  #columns(name: string, password: unknown): Columns {
    const hash = classic.passwordHash(name, newPassword(password, 16));
    return { username: upper(name), ...this.#format.write(hash) };
  }
}

// Battle.net accounts

const BATTLE_NET = 'battlenet_accounts';

/** The table `battlenet_accounts` of current TrinityCore. Its methods are like those of `Accounts`. */
export class BattleNetAccounts {
  readonly #pool: Pool;
  readonly #lastOldId: number;

  constructor(pool: Pool, { lastOldId = 0 }: Options = {}) {
    this.#pool = pool;
    this.#lastOldId = lastOldId;
  }

  /** Also makes the linked row in `account`, which the player needs to enter the game. */
  async create(email: unknown, password: unknown): Promise<number> {
    const columns = await this.#columns(await this.#freeEmail(email), password);
    return inTransaction(this.#pool, async (db) => {
      const id = await unlessTaken('email', insert(db, BATTLE_NET, columns));
      // TrinityCore gives that row the start of the password, and never updates it.
      const username = `${id}#1`;
      const credentials = classic.register(username, textOf(password).slice(0, 16));
      const link = { email: columns.email, battlenet_account: id, battlenet_index: 1 };
      await insert(db, 'account', { username, ...credentials, ...link });
      return id;
    });
  }

  async logIn(email: unknown, password: unknown): Promise<Login | null> {
    const sql = `SELECT id, srp_version, salt, verifier FROM ${BATTLE_NET} WHERE email = ?`;
    return logIn(email, password, this.#lastOldId, async (email, password, toUpper) =>
      idIfRight(await findRow(this.#pool, sql, toUpper(email)), (row) =>
        row.srp_version === 1
          ? battleNetV1.checkPassword(toUpper(email), toUpper(password), row)
          : row.srp_version === 2 && battleNetV2.checkPassword(toUpper(email), password, row),
      ),
    );
  }

  async changePassword(id: number, password: unknown): Promise<void> {
    const { email } = await rowWithId(this.#pool, BATTLE_NET, id);
    const where = { id, [exactly('email')]: email };
    await update(this.#pool, BATTLE_NET, where, await this.#columns(email, password));
  }

  async changeEmailAndPassword(id: number, email: unknown, password: unknown): Promise<void> {
    await rowWithId(this.#pool, BATTLE_NET, id);
    const columns = await this.#columns(await this.#freeEmail(email, id), password);
    await inTransaction(this.#pool, async (db) => {
      await unlessTaken('email', update(db, BATTLE_NET, { id }, columns));
      const sql = 'UPDATE account SET email = ? WHERE battlenet_account = ?';
      await db.execute(sql, [columns.email, id]);
    });
  }

  /** TrinityCore's table has no unique key on the address, unless you have added one. */
  async #freeEmail(typed: unknown, ownId = 0): Promise<string> {
    const email = newEmail(typed);
    const sql = `SELECT id FROM ${BATTLE_NET} WHERE email = ? AND id <> ?`;
    if (await findRow(this.#pool, sql, upper(email), ownId)) throw taken('email');
    return email;
  }

  async #columns(email: string, password: unknown): Promise<Columns & { email: string }> {
    const credentials = await battleNetV2.register(email, newPassword(password, 128));
    return { email: upper(email), srp_version: 2, ...credentials };
  }
}

// Authenticators

const IV_BYTES = 12;
const TAG_BYTES = 12;

/**
 * Decrypts the column `totp_secret` of TrinityCore and AzerothCore with AES-128-GCM. The column has
 * the encrypted secret, the IV and the tag, in that order.
 * @param masterSecret The hex of `TOTPMasterSecret` in the server's configuration. If that is empty,
 *   the column is not encrypted.
 * @throws Error if the master secret is wrong, or the column is damaged.
 */
export function decryptTotpSecret(column: Uint8Array, masterSecret: string | undefined): Buffer {
  if (masterSecret === undefined)
    throw new TypeError("The master secret is missing. If the server has none, pass ''.");
  if (masterSecret === '') return Buffer.from(column);
  const key = BigNumber.fromHex(masterSecret).asUintN(128).toBytesLE(16);
  const iv = column.subarray(-IV_BYTES - TAG_BYTES, -TAG_BYTES);
  const encrypted = column.subarray(0, -IV_BYTES - TAG_BYTES);
  try {
    const decipher = createDecipheriv('aes-128-gcm', key, iv, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(column.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(encrypted), decipher.final()]);
  } catch (cause) {
    throw new Error('totp_secret is damaged, or was not encrypted with this master secret', {
      cause,
    });
  }
}
