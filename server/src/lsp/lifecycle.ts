/** The protocol's rules for messages before `initialize` and after `shutdown`, which the library leaves to us. */
import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from 'vscode-languageserver/node';

// Only a handler can answer, so a refused request is sent to this one.
const REFUSE = '$/refuse';

export class Lifecycle implements MessageStrategy {
  private phase: 'new' | 'running' | 'shut down' = 'new';

  listen(connection: Connection): void {
    connection.onRequest(REFUSE, () =>
      this.phase === 'new'
        ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize.')
        : new ResponseError(ErrorCodes.InvalidRequest, `The server is ${this.phase} already.`),
    );
  }

  readonly handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message))
      return this.phase === 'running' || message.method === 'exit' ? next(message) : undefined;
    if (!Message.isRequest(message)) return next(message);
    const { method } = message;
    const refused = { ...message, method: REFUSE };
    if (this.phase !== (method === 'initialize' ? 'new' : 'running')) return next(refused);
    this.phase = method === 'shutdown' ? 'shut down' : 'running';
    return next(message);
  };
}
