// Checks out the public test vectors at their pinned commits, and puts them in .cache/vectors, where
// the tests find them. It needs git, and access to GitHub.
import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, run } from './commands.mjs';

const SOURCES = {
  openssl: {
    repository: 'https://github.com/quictls/quictls',
    commit: '1c1293bdfbeb3c662c3bb81b3d83aa13fadb1506',
    folders: ['test/recipes/10-test_bn_data'],
  },
  wow_srp: {
    repository: 'https://github.com/gtker/wow_srp',
    commit: '5428c4fd722005ea1be2e866d6f0e5d3000b7cd4',
    // Both folders have a calculate_world_server_proof.txt. The tests need the second, so it is last.
    folders: ['tests/srp6_internal', 'tests/encryption'],
  },
};

const FOLDER = join(CACHE, 'vectors');
// The files are collected here and moved at the end, so that the tests never see an incomplete set.
const WORK = `${FOLDER}.partial`;

rmSync(WORK, { recursive: true, force: true });
for (const [name, { repository, commit, folders }] of Object.entries(SOURCES)) {
  const cwd = join(WORK, name);
  mkdirSync(cwd, { recursive: true });
  for (const args of [
    ['init', '--quiet'],
    ['remote', 'add', 'origin', repository],
    ['sparse-checkout', 'set', ...folders],
    ['fetch', '--quiet', '--depth=1', '--filter=blob:none', 'origin', commit],
    ['-c', 'core.autocrlf=false', 'checkout', '--quiet', commit],
  ])
    run('git', args, { cwd });
  for (const folder of folders)
    cpSync(join(cwd, folder), join(WORK, 'files', name), { recursive: true });
}
rmSync(FOLDER, { recursive: true, force: true });
renameSync(join(WORK, 'files'), FOLDER);
rmSync(WORK, { recursive: true });
console.log(`The vectors are in ${FOLDER}.`);
