// wow_srp's vectors. Their hex is big-endian, except where it is in wire order.
import { BigNumber } from 'openssl-bignumber';
import { classic } from 'openssl-bignumber/srp6';
import * as formulas from '../../lib/srp6/classic-formulas';
import { describeWithVectors, wowSrpRows } from '../support/vectors';
import { thinned } from '../support/sweeps';

const { group } = formulas;
const n = (hex) => new BigNumber(hex);
const wire = (hex) => Buffer.from(hex, 'hex');
const reversed = (hex, size = 32) => wire(hex.padStart(size * 2, '0')).reverse();
const salt = Buffer.alloc(32, 1);

describeWithVectors('wow_srp', () => {
  test.each(
    Object.entries({
      v: (name, password, s, v) => [
        classic.register(name, password, { salt: reversed(s) }).verifier,
        reversed(v),
      ],
      A: (a, A) => [
        classic.answerChallenge('A', 'B', { salt, publicKey: salt }, { privateKey: n(a) })
          .publicKey,
        reversed(A),
      ],
      // Some of these lines have a v above N, which startLogin refuses before it computes B.
      B: (v, b, B) => [group.evaluate(group.serverPublicKey(n(v).mod(group.N), n(b))), n(B)],
      u: (A, B, u) => [formulas.scrambler(reversed(A), reversed(B)), n(u)],
      S: (A, v, u, b, S) => [group.evaluate(group.serverSecret(n(A), n(v), n(u), n(b))), n(S)],
      client_S: (B, a, x, u, S) => [
        group.evaluate(group.clientSecret(n(B), n(x), n(u), n(a))),
        n(S),
      ],
      interleaved: (S, K) => [formulas.sessionKeyFrom(wire(S)), wire(K)],
      M1: (name, K, A, B, s, M1) => [
        formulas.clientProof(name, reversed(s), reversed(A), reversed(B), wire(K)),
        reversed(M1, 20),
      ],
      M2: (A, M1, K, M2) => [
        formulas.serverProof(reversed(A), reversed(M1, 20), wire(K)),
        reversed(M2, 20),
      ],
      reconnection: (name, clientData, serverData, K, proof) => [
        classic.verifyReconnect(name, wire(K), {
          clientData: wire(clientData),
          serverData: wire(serverData),
          proof: wire(proof),
        }),
        true,
      ],
    }),
  )('the lines of %s', (name, compute) => {
    for (const row of thinned(wowSrpRows(name), 10)) {
      const [actual, expected] = compute(...row);
      expect(actual).toEqual(expected);
    }
  });
});
