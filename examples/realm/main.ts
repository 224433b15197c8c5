// Starts an example realm for World of Warcraft 3.3.5, which takes a client as far as an empty
// character list. No retail game client has been tried with it.
//   node node_modules/openssl-bignumber/dist/examples/realm/main.js [logonPort worldPort]
import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { classic } from 'openssl-bignumber/srp6';
import { serve } from './connection';
import { logon } from './logon';
import type { Realm } from './realm';
import { world } from './world';

const HOST = '127.0.0.1';

async function listen(server: Server, port: string): Promise<string> {
  await once(server.listen(Number(port), HOST), 'listening');
  // An error such as running out of file handles must not disconnect the current players.
  server.on('error', console.error);
  return `${HOST}:${(server.address() as AddressInfo).port}`;
}

async function main([logonPort = '3724', worldPort = '8085']: string[]): Promise<void> {
  const accounts = new Map([['PLAYER', { credentials: classic.register('PLAYER', 'PLAYER') }]]);
  const realm: Realm = { name: 'Example', address: '', accounts };
  realm.address = await listen(
    serve((send) => world(send, realm)),
    worldPort,
  );
  const address = await listen(
    serve((send) => logon(send, realm)),
    logonPort,
  );
  console.log(`Logon on ${address}, world on ${realm.address}. Account PLAYER, password PLAYER.`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(`${String(error)}\nFor other ports, add them to the command, as in: 3725 8086`);
  process.exit(1);
});
