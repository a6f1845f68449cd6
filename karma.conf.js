const firefox = require('./scripts/browsers/firefox.cjs');
const webkit = require('./scripts/browsers/webkit.cjs');
const { CHROME_FLAGS, findChrome } = require('./scripts/find-chrome.cjs');
const wireServer = require('./projects/ngx-request-aborter/testing/wire-server.cjs');

module.exports = (config) => {
  // `--browsers` has named another one.
  if (!config.browsers.length) process.env.CHROME_BIN = findChrome();

  config.set({
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      firefox.launcher,
      webkit.launcher,
      wireServer,
    ],
    middleware: ['wire'],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    reporters: ['dots'],
    client: { jasmine: { failSpecWithNoExpectations: true, timeoutInterval: 30_000 } },
    browserNoActivityTimeout: 90_000,
    // On a loaded machine the browser can miss Karma's pings for many seconds.
    pingTimeout: 60_000,
    browserDisconnectTimeout: 30_000,
    browsers: ['Headless'],
    customLaunchers: {
      Headless: { base: 'ChromeHeadless', flags: [...CHROME_FLAGS, '--js-flags=--expose-gc'] },
    },
  });
};
