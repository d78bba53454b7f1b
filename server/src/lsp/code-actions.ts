import {
  CodeActionKind,
  CodeActionTriggerKind,
  ErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { describeFailure } from '../io/disk';
import { replaceFile } from '../io/replace-file';
import type { Action } from '../model/finding';
import { encodeForIpopt } from '../optfile/storage';
import type { Diagnostic } from '../rules/checking/report';
import { difference } from '../text/edits';
import { LIMITS } from '../text/limits';
import { offsetOf, rangeOf, type Edit } from '../text/source';
import { diagnosticsOf, toLspDiagnostic } from './diagnostics';
import type { OpenDocument } from './documents';
import { pathOf } from './paths';
import { COMMANDS } from './protocol';
import { aboutDocument, type Session } from './session';
import type { Updates } from './updates';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.ipopt`;

function editOf({ uri, source }: OpenDocument, edits: readonly Edit[]): WorkspaceEdit | undefined {
  return edits.length === 0
    ? undefined
    : { changes: { [uri]: edits.map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })) } };
}

/** Undefined when the client cannot do its part. */
function commandFor({ support }: Session, { uri }: OpenDocument, title: string, action: Action): Command | undefined {
  const command =
    action.kind === 'resave'
      ? { title, command: COMMANDS.resave, arguments: [uri] }
      : { title, command: COMMANDS.addExtraOption, arguments: [uri, action.entry] };
  return support.commands.has(command.command) ? command : undefined;
}

function quickFixes(session: Session, document: OpenDocument, diagnostic: Diagnostic): CodeAction[] {
  return diagnostic.fixes
    .map(({ title, edits, safe, action }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(diagnostic, session.support, session.documents)],
      isPreferred: safe,
      edit: editOf(document, edits),
      command: action && commandFor(session, document, title, action),
    }))
    .filter(({ edit, command }) => edit ?? command);
}

function fixAllAction(
  session: Session,
  document: OpenDocument,
  { context: { triggerKind } }: CodeActionParams,
): CodeAction[] {
  const { source } = document;
  const { text = source.text, resave } = document.fixAll?.() ?? {};
  const title = 'Fix all sure Ipopt problems';
  // Rewriting the file on disk in the middle of the editor's own save would make the two collide.
  const command =
    resave && triggerKind !== CodeActionTriggerKind.Automatic
      ? commandFor(session, document, title, { kind: 'resave' })
      : undefined;
  const edit = editOf(document, difference(source.text, text));
  return edit || command ? [{ title, kind: FIX_ALL, edit, command }] : [];
}

/** A client from before LSP 3.8 takes only commands, and the server then applies the edit. */
function asCommand({ support }: Session, { title, edit, command }: CodeAction): Command[] {
  if (command) return [command];
  return support.appliesEdits ? [{ title, command: COMMANDS.applyEdit, arguments: [edit] }] : [];
}

function resave({ documents }: Session, updates: Updates, uri: unknown): void {
  const file = typeof uri === 'string' && documents.open.get(uri) ? pathOf(uri) : undefined;
  const source = file === undefined ? undefined : documents.files.disk.read(file, LIMITS.optionFileBytes);
  if (!source || !('saved' in source) || !source.saved)
    throw new ResponseError(ErrorCodes.InvalidParams, 'That is not an open option file on disk.');
  try {
    replaceFile(source.path, encodeForIpopt(source.text, source.saved));
  } catch (error) {
    throw new ResponseError(
      ErrorCodes.InternalError,
      `The file cannot be written, and is left as it was: ${describeFailure(error)}.`,
    );
  }
  updates.lookAtFiles();
}

export function serveCodeActions(session: Session, updates: Updates): void {
  const { connection, documents, support } = session;
  connection.onCodeAction(
    aboutDocument(session, async (document, params) => {
      const {
        range,
        context: { only },
      } = params;
      const isWanted = (kind: string): boolean => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
      const start = offsetOf(document.source, range.start);
      const end = offsetOf(document.source, range.end);
      const all = await diagnosticsOf(documents, document);
      const touched = isWanted(CodeActionKind.QuickFix)
        ? all.filter(({ at }) => at.start <= end && start <= at.end)
        : [];
      const isFixable = (only ? all : touched).some(({ fixes }) => fixes.some(({ safe }) => safe));
      const actions = [
        ...touched.flatMap((found) => quickFixes(session, document, found)),
        ...(isFixable && isWanted(FIX_ALL) ? fixAllAction(session, document, params) : []),
      ];
      return support.codeActionLiterals ? actions : actions.flatMap((action) => asCommand(session, action));
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: [argument] = [] }) => {
    if (command === COMMANDS.resave) resave(session, updates, argument);
    else if (command === COMMANDS.applyEdit) await connection.workspace.applyEdit(argument as WorkspaceEdit);
    else throw new ResponseError(ErrorCodes.InvalidParams, 'There is no such command.');
    return null;
  });
}
