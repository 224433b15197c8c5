// Classic SRP6 in plain bigint and createHash, sharing no code with the package.
import { createHash } from 'node:crypto';
import { fromBytes, modExp, toBytes } from '../support/model';

export const N = 0x894b645e89e1535bbdad5b8b290650530801b18ebfbf5e8fab3c82872a3e9bb7n;
export const wire = (number) => toBytes(number, 32, true);
export const H = (...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest();

export function sessionKeyOf(S) {
  let rest = [...wire(S)];
  while (rest[0] === 0) rest.shift();
  rest = rest.slice(rest.length % 2);
  const [even, odd] = [0, 1].map((parity) =>
    H(Buffer.from(rest.filter((_, i) => i % 2 === parity))),
  );
  return Buffer.from([...even].flatMap((byte, i) => [byte, odd[i]]));
}

export function proofOf(name, salt, A, B, K) {
  const hashOfG = H(Buffer.of(7));
  return H(
    H(wire(N)).map((byte, i) => byte ^ hashOfG[i]),
    H(name),
    salt,
    A,
    B,
    K,
  );
}

/** A whole login, for a name and a password that are upper-case already. */
export function login(name, password, salt, a, b) {
  const v = modExp(7n, fromBytes(H(salt, H(`${name}:${password}`)), true), N);
  const A = wire(modExp(7n, a, N));
  const B = wire((3n * v + modExp(7n, b, N)) % N);
  const S = modExp(fromBytes(A, true) * modExp(v, fromBytes(H(A, B), true), N), b, N);
  const K = sessionKeyOf(S);
  const M1 = proofOf(name, salt, A, B, K);
  return { salt, verifier: wire(v), A, B, S: wire(S), K, M1, M2: H(A, M1, K) };
}
