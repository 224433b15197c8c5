// Compares the header ciphers with an HMAC, the cheapest node:crypto operation that a server could
// apply to each packet.
import { createHmac, randomBytes } from 'node:crypto';
import { headerCipher } from 'openssl-bignumber/world';
import { compared, race, repeat, type Row } from './race';

export async function* headers(): AsyncGenerator<Row> {
  const [key, header] = [randomBytes(40), randomBytes(6)];
  for (const version of ['1.12', '2.4.3', '3.3.5'] as const) {
    const cipher = headerCipher(key, { version, side: 'server' });
    // `race` requires equal results, but these give different bytes. So each returns only whether it
    // produced any.
    const times = await race({
      ours: repeat(() => cipher.encrypt(header).length > 0),
      createHmac: repeat(() => createHmac('sha1', key).update(header).digest().length > 0),
    });
    yield [`A 6-byte header, ${version}`, compared(times)];
  }
}
