import assert from 'node:assert/strict';

export function checkCancel(law) {
  for (const forms of ['signal-forms', 'reactive-forms']) checkValidator(law, forms);
  for (const button of ['Cancel', 'Log out']) checkSdk(law, button);
  checkTokenRefresh(law);
}

function checkValidator(law, forms) {
  async function typeName({ server, page, load }) {
    await load(`/cancel/${forms}`);
    await page.getByLabel('Name').fill('ada');
    return server.call('free/ada');
  }
  const save = (page, disabled) => page.getByRole('button', { name: 'Save', disabled }).waitFor();

  law(`${forms}: a cancelled check does not pass, and can be made again`, async (app) => {
    const check = await typeName(app);
    await app.click('Cancel');
    assert.equal(await check.end, 'closed');
    await app.see('The name was not checked.');
    await save(app.page, true);

    await app.click('Check again');
    (await app.server.call('free/ada', 1)).answer(true);
    await save(app.page, false);
    assert.deepEqual(app.server.names(), ['free/ada', 'free/ada']);
  });

  law(`${forms}: a name that passed does not vouch for the next, cancelled one`, async (app) => {
    (await typeName(app)).answer(true);
    await save(app.page, false);
    await app.click('Cancel');
    await save(app.page, false);

    await app.page.getByLabel('Name').fill('bob');
    await app.server.call('free/bob');
    await app.click('Cancel');
    await app.see('The name was not checked.');
    await save(app.page, true);
  });

  law(`${forms}: typing closes the old check, and the new one decides`, async (app) => {
    const old = await typeName(app);
    await app.page.getByLabel('Name').fill('bob');
    assert.equal(await old.end, 'closed');
    (await app.server.call('free/bob')).answer(false);
    await app.see('The name is taken.');
  });
}

function checkSdk(law, button) {
  law(`${button} closes an SDK's request, and its loader sends no other`, async (app) => {
    const { server, click, see } = app;
    server.release('logout');
    await app.load('/cancel/sdk');
    const first = await server.call('customers?select=*');
    await click(button);
    assert.equal(await first.end, 'closed');
    await see('loaders ended: 1');
    await see('orders stopped');
    assert.deepEqual(server.calls('orders'), []);

    await click('Refresh');
    (await server.call('customers?select=*', 1)).answer([{}]);
    (await server.call('orders?select=*')).answer([{}, {}]);
    await see('orders 2 of 1');
  });
}

/** Each refresh token works once. One that comes again ends the session. */
function rotatingTokens() {
  let turn = 1;
  let isAlive = true;
  return {
    isAlive: () => isAlive,
    answerRead(call) {
      if (isAlive && call.headers.authorization === `Bearer access-${turn}`) call.answer('of Ada');
      else call.answer('expired', 401);
    },
    /** Rotates at once, as the server has done before its reply travels. Gives that reply. */
    takeRefresh(call) {
      isAlive &&= call.headers.cookie === `refresh=${turn}`;
      if (!isAlive) return () => call.answer('used twice', 401);
      const cookie = { 'set-cookie': `refresh=${++turn}; HttpOnly; Path=/` };
      return () => call.answer({ token: `access-${turn}` }, 200, cookie);
    },
  };
}

function checkTokenRefresh(law) {
  const refusals = { expectedError: /status of 401/ };

  /** Presses `button` while the reply to the refresh is on its way. */
  async function interruptRefresh({ server, page, load, click, see }, button) {
    const session = rotatingTokens();
    await page.context().addCookies([{ name: 'refresh', value: '1', url: server.origin }]);
    await load('/cancel/profile');
    session.answerRead(await server.call('profile'));
    const refresh = await server.call('auth/refresh');
    const reply = session.takeRefresh(refresh);
    await click(button);
    await see('profile stopped');
    return { session, refresh, reply };
  }

  law(
    'a Cancel during a token refresh leaves the session alive',
    async (app) => {
      const { session, refresh, reply } = await interruptRefresh(app, 'Cancel');
      await app.click('Refresh');
      session.answerRead(await app.server.call('profile', 1));
      reply();
      assert.equal(await refresh.end, 'answered');
      session.answerRead(await app.server.call('profile', 2));
      await app.see('profile of Ada');
      assert.deepEqual(app.server.names(), ['auth/refresh', 'profile', 'profile', 'profile']);
    },
    refusals,
  );

  law(
    'abortAll() during a token refresh ends the session, as the manual warns',
    async (app) => {
      const { session, refresh } = await interruptRefresh(app, 'Abort all');
      assert.equal(await refresh.end, 'closed');
      await app.click('Refresh');
      session.answerRead(await app.server.call('profile', 1));
      session.takeRefresh(await app.server.call('auth/refresh', 1))();
      await app.see('profile error');
      assert.equal(session.isAlive(), false);
    },
    refusals,
  );
}
