import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';

/** A real SMTP server on loopback. While `refuseWith` holds a code, it takes each message in and then refuses it. */
export async function startSmtp() {
  const smtp = { accepted: [], refused: [], refuseWith: undefined };
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(await buffer(stream));
      const responseCode = smtp.refuseWith;
      (responseCode ? smtp.refused : smtp.accepted).push({
        ...mail,
        recipients: envelope.rcptTo.map((to) => to.address),
      });
      done(responseCode && Object.assign(new Error('Not now'), { responseCode }));
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(smtp, {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    stop: () => new Promise((resolve) => server.close(resolve)),
  });
}
