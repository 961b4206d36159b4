// Hover, signature help and inlay hints.
import { type MarkupContent, MarkupKind, type SignatureHelp } from 'vscode-languageserver/node';
import type { Signature } from '../features/language-support';
import { rangeOf, spanOf } from './documents';
import { askAt, type Session } from './session';

export function registerExplanations(session: Session): void {
  const { connection, documents } = session;

  connection.onHover(async (parameters) => {
    const hover = await askAt(session, parameters, (support, file, offset) => support.hover?.(file, offset));
    return hover
      ? { range: rangeOf(hover.span), contents: { kind: MarkupKind.Markdown, value: hover.markdown } }
      : null;
  });

  connection.onSignatureHelp(async (parameters) => {
    const signature = await askAt(session, parameters, (support, file, offset) => support.signature?.(file, offset));
    return signature ? helpOf(signature) : null;
  });

  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    const hints = (await document?.support.inlayHints?.(spanOf(document.file, range))) ?? [];
    return hints.map(({ offset, label, side, markdown }) => ({
      position: document!.file.positionAt(offset),
      label,
      paddingLeft: side === 'after',
      paddingRight: side === 'before',
      tooltip: markupOf(markdown),
    }));
  });
}

function markupOf(value: string | undefined): MarkupContent | undefined {
  return value ? { kind: MarkupKind.Markdown, value } : undefined;
}

function helpOf({ prefix, separator, suffix, parameters, active, markdown }: Signature): SignatureHelp {
  let offset = prefix.length;
  // By offsets, since one parameter's name may be part of another's.
  const located = parameters.map((parameter) => {
    const label: [number, number] = [offset, offset + parameter.label.length];
    offset = label[1] + separator.length;
    return { label, documentation: markupOf(parameter.markdown) };
  });
  const label = prefix + parameters.map((parameter) => parameter.label).join(separator) + suffix;
  return {
    signatures: [{ label, parameters: located, documentation: markupOf(markdown) }],
    activeSignature: 0,
    activeParameter: active,
  };
}
