const { CHROME_FLAGS, findChrome } = require('./scripts/find-chrome.cjs');

process.env.CHROME_BIN = findChrome();

module.exports = (config) => {
  config.set({
    frameworks: ['jasmine'],
    plugins: [require('karma-jasmine'), require('karma-chrome-launcher')],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    reporters: ['dots'],
    client: { jasmine: { failSpecWithNoExpectations: true, timeoutInterval: 30_000 } },
    browserNoActivityTimeout: 90_000,
    browsers: ['Headless'],
    customLaunchers: {
      Headless: { base: 'ChromeHeadless', flags: [...CHROME_FLAGS, '--js-flags=--expose-gc'] },
    },
  });
};
