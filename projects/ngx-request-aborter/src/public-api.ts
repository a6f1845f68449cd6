export * from 'ngx-request-aborter/core';
