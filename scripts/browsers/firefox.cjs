const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { findProgram } = require('./find-program.cjs');

const PREFERENCES = {
  // For the specs that look for leaks.
  'dom.testing.testutils.enabled': true,
  // No name is looked up, so a service that this list misses still reaches no one.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'termsofuse.bypassNotification': true,
};

function findFirefox() {
  return findProgram({
    variable: 'FIREFOX_BIN',
    names: ['firefox-esr', 'firefox'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
    debianPackage: 'firefox-esr',
    advice: 'Firefox was not found: install it',
  });
}

/** Makes the empty folder `profile` a test profile, and gives the flags to run headless on it. */
function prepareProfile(profile, preferences = {}) {
  const lines = Object.entries({ ...PREFERENCES, ...preferences }).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  return ['--headless', '--no-remote', '--profile', profile];
}

/** Karma's launcher of a headless Firefox with a new profile. */
function Firefox(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'Firefox';
  this._start = (url) => this._execCommand(findFirefox(), [...prepareProfile(this._tempDir), url]);
}

module.exports = {
  find: findFirefox,
  prepareProfile,
  launcher: { 'launcher:firefox': ['type', Firefox] },
};
