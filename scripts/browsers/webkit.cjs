const { spawn } = require('node:child_process');
const { machine } = require('node:os');
const { findProgram } = require('./find-program.cjs');

function findWebKit() {
  const folders = [`/usr/lib/${machine()}-linux-gnu`, '/usr/libexec', '/usr/lib'];
  const browser = findProgram({
    variable: 'WEBKIT_BIN',
    places: folders.flatMap((folder) =>
      ['webkit2gtk-4.1', 'webkitgtk-6.0'].map((name) => `${folder}/${name}/MiniBrowser`),
    ),
    debianPackage: 'webkit2gtk-driver',
    advice: "WebKitGTK's MiniBrowser was not found: on Linux, install webkit2gtk-driver",
  });
  const xvfb = findProgram({
    variable: 'XVFB_BIN',
    names: ['Xvfb'],
    debianPackage: 'xvfb',
    advice: 'Xvfb was not found: install xvfb',
  });
  return { browser, xvfb };
}

/**
 * MiniBrowser has no headless mode. Starts a screen for it, and calls `onReady` with the variables
 * that put it there, with its files in `home`. `xvfb-run` would not pass a kill on to the browser.
 */
function startScreen(home, onReady) {
  const screen = spawn(findWebKit().xvfb, ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.on('exit', () => screen.kill());
  screen.stdout.once('data', (number) =>
    onReady([
      `DISPLAY=:${parseInt(number)}`,
      'GDK_BACKEND=x11',
      'NO_AT_BRIDGE=1',
      'WEBKIT_DISABLE_COMPOSITING_MODE=1',
      ...['CACHE', 'CONFIG', 'DATA'].map((kind) => `XDG_${kind}_HOME=${home}`),
    ]),
  );
  return screen;
}

/** Karma's launcher of MiniBrowser, which makes no connections of its own. */
function WebKit(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'WebKit';
  this._start = (url) => {
    const screen = startScreen(this._tempDir, (variables) =>
      this._execCommand('env', [
        ...variables,
        // Every collection is a full one, for the specs that look for leaks.
        'JSC_useGenerationalGC=0',
        // Jasmine 4 counts the frames of a stack, and a tail call leaves none.
        'JSC_useTailCalls=0',
        findWebKit().browser,
        url,
      ]),
    );
    this.on('done', () => screen.kill());
  };
}

module.exports = {
  find: findWebKit,
  startScreen,
  launcher: { 'launcher:webkit': ['type', WebKit] },
};
