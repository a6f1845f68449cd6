const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const isRoot = process.getuid?.() === 0;

/**
 * The path of a program: the one in the environment's `variable`, one of `names` on the PATH, or
 * one of `places`. Root gets `debianPackage` installed if need be; others are given `advice`.
 */
function findProgram({ variable, names = [], places = [], debianPackage, advice }) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const look = () =>
    [process.env[variable], ...onPath, ...places].find((path) => path && existsSync(path));

  if (isRoot && !look()) install(debianPackage);
  const program = look();
  if (program) return program;
  console.error(`${advice}, or set ${variable} to its path.`);
  process.exit(1);
}

function install(debianPackage) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const options = { stdio: 'inherit', timeout: 300_000, env };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-y', '-qq', debianPackage], options);
}

module.exports = { findProgram, isRoot };
