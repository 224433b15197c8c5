import { battleNetV2 } from 'openssl-bignumber/srp6';
import { accounts, challenge, login, serve } from '../../examples/battle-net';

const email = 'me@example.test';
const PATIENCE = 100_000;
const ask = (milliseconds = PATIENCE) => serve(challenge, { email }, milliseconds);

beforeAll(async () => void accounts.set(email, await battleNetV2.register(email, 'Secret')));

test('a client logs in, and its ticket works only once', async () => {
  const offer = await ask();
  const publicKey = offer.public_B;
  const client = await battleNetV2.answerChallenge(email, 'Secret', { ...offer, publicKey });
  const answer = {
    ticket: offer.ticket,
    public_A: client.publicKey.asHexStr(),
    client_evidence_M1: client.proof.asHexStr(),
  };
  const reply = await serve(login, answer, PATIENCE);
  expect(client.verify(reply.server_evidence_M2)).not.toBeNull();
  expect(await serve(login, answer)).toEqual({ status: 401 });
});

test.each([undefined, '5', { a: 1 }])('a request whose fields are %j is refused', async (value) => {
  const answer = { public_A: value, client_evidence_M1: value };
  const replies = [
    await serve(challenge, { email: value }),
    await serve(login, { ...answer, ticket: value }),
    await serve(login, { ...answer, ticket: (await ask()).ticket }, PATIENCE),
  ];
  expect(replies).toEqual(Array(3).fill({ status: 401 }));
});

test('a flood is shed', async () => {
  const flood = await Promise.all(Array.from({ length: 500 }, () => ask(0)));
  expect(flood.at(-1)).toEqual({ status: 503 });
});
