const { join } = require('node:path');
const { findProgram, isRoot } = require('./browsers/find-program.cjs');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/usr/bin/chromium',
  '/snap/bin/chromium',
  '/opt/google/chrome/chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], 'Google/Chrome/Application/chrome.exe')),
];

/** Flags that keep a test browser off the network. Chromium refuses its sandbox as root. */
const CHROME_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  ...(isRoot ? ['--no-sandbox'] : []),
];

/** The path of Chrome or Chromium. Root gets Debian's installed; others are told what to do. */
function findChrome() {
  return findProgram({
    variable: 'CHROME_BIN',
    names: NAMES,
    places: USUAL_PLACES,
    debianPackage: 'chromium',
    advice: 'No browser found: install Chrome or Chromium',
  });
}

module.exports = { CHROME_FLAGS, findChrome };
