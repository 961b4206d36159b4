// Hover, signature help and inlay hints.
import {
  HoverRequest,
  InlayHintRequest,
  type MarkupContent,
  MarkupKind,
  type SignatureHelp,
  SignatureHelpRequest,
} from 'vscode-languageserver/node';
import type { Signature } from '../features/language-support';
import { rangeOf, spanOf } from './documents';
import { answerAt, answerIn } from './requests';
import type { Session } from './session';

export function registerExplanations(session: Session): void {
  answerAt(session, HoverRequest.type, async ({ support, file, offset }) => {
    const hover = await support.hover?.(file, offset);
    return hover && { range: rangeOf(hover.span), contents: { kind: MarkupKind.Markdown, value: hover.markdown } };
  });

  answerAt(session, SignatureHelpRequest.type, async ({ support, file, offset }) => {
    const signature = await support.signature?.(file, offset);
    return signature && helpOf(signature);
  });

  answerIn(session, InlayHintRequest.type, async ({ support, file }, { range }) => {
    const hints = await support.inlayHints?.(spanOf(file, range));
    return hints?.map(({ offset, label, side, markdown }) => ({
      position: file.positionAt(offset),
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
