// Recognises C declarations, which reach the parser when a devicetree includes a C header.
import type { Scanner } from './scanner';
import { SYNTAX_RULES } from './syntax-rules';

const C_DECLARATION =
  /(?:typedef|extern|static|struct|union|enum|const|void|int|char|unsigned|long|u8|u16|u32|u64)[ \t]+[\w*{]/y;

/** Reports and skips the C declaration at the scanner's position. Returns false if there is none. */
export function skipCDeclaration(scanner: Scanner): boolean {
  if (!scanner.sees(C_DECLARATION)) return false;
  const { file } = scanner.expanded.originAt(scanner.position);
  // One #ifndef fixes a whole header, so only its first declaration is reported.
  const { code } = SYNTAX_RULES.cDeclaration;
  if (scanner.findings.some((each) => each.code === code && each.span.file === file.source))
    scanner.silence(scanner.position);
  const message = `${scanner.nextDescription} begins a C declaration, which dtc can't read; put it inside #ifndef __DTS__`;
  scanner.report(SYNTAX_RULES.cDeclaration, scanner.next, message);
  for (let depth = 0; !scanner.atEnd && scanner.expanded.originAt(scanner.position).file === file;) {
    const token = scanner.textOf(scanner.skip());
    if (token === '{') depth++;
    else if ((token === '}' && --depth <= 0 && scanner.onNewLine) || (token === ';' && depth <= 0)) break;
  }
  return true;
}
