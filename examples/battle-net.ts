// The two requests of a Battle.net login, as handlers for any HTTP framework. Only the SRP6 fields are
// the game's, so a game client cannot talk to it: docs/srp6.md says what TrinityCore does differently.
import { randomUUID } from 'node:crypto';
import { battleNetV2 as srp, type Credentials } from 'openssl-bignumber/srp6';

/** A parsed JSON body. */
type Request = Readonly<Record<string, unknown>>;
type Response = Readonly<Record<string, string | number>> & { readonly status: number };
type Handler = (request: Request, signal: AbortSignal) => Promise<Response>;

const REFUSED = { status: 401 };
const TICKET_MILLISECONDS = 60_000;

/** By e-mail address. A real server reads its database. */
export const accounts = new Map<string, Credentials>();
/** With several processes, use a store that they share, such as Redis. */
const tickets = new Map<string, { email: string; saved: string }>();

const textOf = (field: unknown): string => (typeof field === 'string' ? field : '');

/** Under heavy load, a request that is not served in time is dropped. */
export async function serve(
  handler: Handler,
  request: Request,
  milliseconds = 2000,
): Promise<Response> {
  try {
    return await handler(request, AbortSignal.timeout(milliseconds));
  } catch (error) {
    if ((error as Error).name === 'TimeoutError') return { status: 503 };
    throw error;
  }
}

export const challenge: Handler = async (request, signal) => {
  const email = textOf(request.email);
  const credentials = accounts.get(email);
  if (!credentials) return REFUSED;
  const server = await srp.startLogin(email, credentials, { signal });
  const ticket = randomUUID();
  tickets.set(ticket, { email, saved: server.save() });
  setTimeout(() => tickets.delete(ticket), TICKET_MILLISECONDS).unref();
  return {
    status: 200,
    ticket,
    version: 2,
    iterations: server.iterations,
    modulus: srp.N.asHexStr(),
    generator: srp.g.asHexStr(),
    hash_function: 'SHA-256',
    username: server.username,
    salt: server.salt.toString('hex'),
    public_B: server.publicKey.asHexStr(),
  };
};

export const login: Handler = async (request, signal) => {
  // Each resume allows one guess at the password, so a ticket must work only once.
  const ticket = textOf(request.ticket);
  const pending = tickets.get(ticket);
  tickets.delete(ticket);
  if (!pending) return REFUSED;
  const server = await srp.resumeLogin(pending.saved);
  const [A, M1] = [textOf(request.public_A), textOf(request.client_evidence_M1)];
  const result = await server.verify(A, M1, { signal });
  if (result === null) return REFUSED;
  // Start a session for pending.email here.
  return { status: 200, server_evidence_M2: result.serverProof.asHexStr() };
};
