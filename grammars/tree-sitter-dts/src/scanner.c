// The tokens that need to look ahead: the end of a directive, strings that their line leaves open, and the empty
// tokens that stand for what unfinished text lacks. The scanner keeps no state and calls nothing from libc.
#include "tree_sitter/parser.h"

enum Token {
  DIRECTIVE_TEXT,
  DIRECTIVE_END,
  PARAMETERS_START,
  MULTILINE_STRING,
  UNCLOSED_STRING,
  MISSING_QUOTE,
  MISSING_LABEL,
  MISSING_BRACE,
  MISSING,
  SEMICOLON,
  ERROR_RECOVERY,
};

// Without a limit, a long run of labels takes quadratic time.
#define MAX_LABELS_AHEAD 8

static bool yield(TSLexer *lexer, enum Token token) {
  lexer->result_symbol = token;
  return true;
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool is_blank(int32_t c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

static bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }

static bool starts_word(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

static bool is_in_name(int32_t c) {
  bool is_punctuation = c == ',' || c == '.' || c == '+' || c == '#' || c == '-' || c == '@';
  return is_punctuation || starts_word(c) || (c >= '0' && c <= '9');
}

static void pass_blanks(TSLexer *lexer) {
  while (is_blank(lexer->lookahead)) advance(lexer);
}

static bool at_line_end(TSLexer *lexer) { return lexer->eof(lexer) || is_line_break(lexer->lookahead); }

// After a backslash. Returns whether it joined two lines.
static bool pass_line_break(TSLexer *lexer, bool skip) {
  if (!is_line_break(lexer->lookahead)) return false;
  if (lexer->lookahead == '\r') lexer->advance(lexer, skip);
  if (lexer->lookahead == '\n') lexer->advance(lexer, skip);
  return true;
}

// From the star that opens it.
static void pass_block_comment(TSLexer *lexer) {
  advance(lexer);
  for (bool after_star = false; !lexer->eof(lexer);) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (after_star && c == '/') return;
    after_star = c == '*';
  }
}

// From after the opening quote, to the closing one or the end of the line. Returns whether it was closed.
static bool pass_quoted_line(TSLexer *lexer) {
  while (!at_line_end(lexer)) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (c == '"') return true;
    if (c == '\\' && !pass_line_break(lexer, false) && !lexer->eof(lexer)) advance(lexer);
  }
  return false;
}

// Yields the rest of the logical line without its trailing comments, or the directive's end if nothing else is left.
static bool scan_directive_rest(TSLexer *lexer, bool text_is_valid) {
  bool has_text = false;
  while (!at_line_end(lexer)) {
    int32_t c = lexer->lookahead;
    lexer->advance(lexer, !has_text && (is_blank(c) || c == '\\'));
    if (is_blank(c) || (c == '\\' && pass_line_break(lexer, !has_text))) continue;
    if (c == '/' && lexer->lookahead == '/') break;
    if (c == '/' && lexer->lookahead == '*') {
      pass_block_comment(lexer);
      continue;
    }
    if (!text_is_valid) return false;
    if (c == '"') pass_quoted_line(lexer);
    has_text = true;
    lexer->mark_end(lexer);
  }
  return yield(lexer, has_text ? DIRECTIVE_TEXT : DIRECTIVE_END);
}

// dtc lets a string span lines, but a quote left open is far commoner. What follows the next quote tells them apart.
// A string that closes on its line is left to the generated lexer.
static bool scan_open_string(TSLexer *lexer) {
  advance(lexer);
  bool before_semicolon = true;
  while (!at_line_end(lexer)) {
    int32_t c = lexer->lookahead;
    if (c == '"') return false;
    if (before_semicolon) lexer->mark_end(lexer);
    if (c == ';') before_semicolon = false;
    advance(lexer);
    if (c == '\\' && !pass_line_break(lexer, false) && !lexer->eof(lexer)) advance(lexer);
  }
  if (before_semicolon) lexer->mark_end(lexer);
  do {
    if (!pass_line_break(lexer, false)) return yield(lexer, UNCLOSED_STRING);
  } while (!pass_quoted_line(lexer));
  int32_t next = lexer->lookahead;
  if (next != ';' && next != ',' && !is_blank(next) && !at_line_end(lexer)) return yield(lexer, UNCLOSED_STRING);
  lexer->mark_end(lexer);
  return yield(lexer, MULTILINE_STRING);
}

// `&label {` or `/ {`, which only the top level has.
static bool opens_top_level_node(TSLexer *lexer) {
  if (lexer->lookahead != '&' && lexer->lookahead != '/') return false;
  bool needs_label = lexer->lookahead == '&';
  advance(lexer);
  if (needs_label != starts_word(lexer->lookahead)) return false;
  while (is_in_name(lexer->lookahead)) advance(lexer);
  pass_blanks(lexer);
  return lexer->lookahead == '{';
}

// `name =` or `name {` after any labels, neither of which can continue a value.
static bool opens_statement(TSLexer *lexer, bool flag_counts) {
  for (int labels = 0; labels <= MAX_LABELS_AHEAD; labels++) {
    if (!is_in_name(lexer->lookahead) || lexer->lookahead == ',') return false;
    while (is_in_name(lexer->lookahead)) advance(lexer);
    bool is_label = lexer->lookahead == ':';
    if (is_label) advance(lexer);
    pass_blanks(lexer);
    int32_t next = lexer->lookahead;
    if (!is_label) return next == '=' || next == '{' || (flag_counts && next == ';');
  }
  return false;
}

static bool scan_after_white_space(TSLexer *lexer, const bool *valid) {
  int32_t last_space = 0;
  bool on_new_line = false;
  while (is_blank(lexer->lookahead) || is_line_break(lexer->lookahead)) {
    last_space = lexer->lookahead;
    on_new_line |= is_line_break(last_space);
    lexer->advance(lexer, true);
  }
  int32_t next = lexer->lookahead;
  bool value_is_due = valid[MULTILINE_STRING];
  if (value_is_due && next == '"') return scan_open_string(lexer);
  if (valid[MISSING_BRACE] && (lexer->eof(lexer) || (is_line_break(last_space) && opens_top_level_node(lexer)))) {
    return yield(lexer, MISSING_BRACE);
  }
  if (!valid[MISSING]) return false;
  if (lexer->eof(lexer) || next == '}' || (next == ';' && !valid[SEMICOLON])) return yield(lexer, MISSING);
  if (!last_space) return false;
  if (on_new_line && (next == '&' || next == '/')) return opens_top_level_node(lexer) && yield(lexer, MISSING);
  return opens_statement(lexer, on_new_line && !value_is_due) && yield(lexer, MISSING);
}

bool tree_sitter_dts_external_scanner_scan(void *state, TSLexer *lexer, const bool *valid) {
  if (valid[ERROR_RECOVERY]) return false;
  if (valid[PARAMETERS_START] && lexer->lookahead == '(') {
    advance(lexer);
    return yield(lexer, PARAMETERS_START);
  }
  // A token stays empty, however far the scanner looks, unless its end is marked again.
  lexer->mark_end(lexer);
  if (valid[DIRECTIVE_END]) return scan_directive_rest(lexer, valid[DIRECTIVE_TEXT]);
  if (valid[MISSING_QUOTE]) return yield(lexer, MISSING_QUOTE);
  if (valid[MISSING_LABEL]) return !starts_word(lexer->lookahead) && yield(lexer, MISSING_LABEL);
  return (valid[MULTILINE_STRING] || valid[MISSING_BRACE] || valid[MISSING]) && scan_after_white_space(lexer, valid);
}

void *tree_sitter_dts_external_scanner_create(void) { return NULL; }

void tree_sitter_dts_external_scanner_destroy(void *state) {}

unsigned tree_sitter_dts_external_scanner_serialize(void *state, char *buffer) { return 0; }

void tree_sitter_dts_external_scanner_deserialize(void *state, const char *buffer, unsigned length) {}
