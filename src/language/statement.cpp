#include "language/statement.hpp"

#include "language/lexer.hpp"
#include "language/parse.hpp"

#include <span>

namespace sylvester {
namespace {

using Line = std::span<const Token>;

bool is_operator(const Token& token) {
  return token.is_relation() ||
         token.is_any({"+", "-", "*", "/", "//", "%", "^", "..", "and", "or", "mod", "bmod", "pmod", "else"});
}

bool is_punctuation(const Token& token) { return token.is_any({".", ",", ";", ":", "&"}); }

/// Whether the line, up to its guard, says something by itself.
bool has_relation(Line line) {
  int depth = 0;
  for (const Token& token : line) {
    depth += token.kind == Kind::open ? 1 : token.kind == Kind::close ? -1 : 0;
    if (depth == 0 && token.starts_guard()) break;
    if (depth == 0 && (token.is_relation() || token.is("|"))) return true;
  }
  return line[0].kind == Kind::word && is_one_of(line[0].text, {"even", "odd", "isprime"});
}

bool looks_like_claim(Line line) {
  return std::any_of(line.begin(), line.end(), [](const Token& token) { return token.is_word("A"); }) ||
         (line.size() > 1 && is_one_of(line[0].text, {"f", "g", "F", "O"}) &&
          (line[1].opens("(") || line[1].is("_")));
}

/// `latex` says that the statement has LaTeX in it, which may break a product between its factors.
bool goes_on(const Statement& statement, Line next, bool latex) {
  if (statement.tokens.empty()) return true;
  const Token& last = statement.tokens.back();
  if (last.kind == Kind::text) return false;
  const bool calls_if = next[0].is("if") && next.size() > 1 && next[1].commas == 2;
  if (is_operator(last) || last.is_any({"when", "if", "for", "not"}) || is_operator(next[0])) return true;
  if (next[0].starts_guard() && !calls_if) return true;
  if (last.is_any({",", ":"}) && !looks_like_claim(next)) return true;
  return latex && !is_punctuation(last) && !has_relation(next);
}

/// Drops the `&` that only aligns and the closing punctuation, and joins `\not` to its relation.
void tidy(Tokens& tokens) {
  while (!tokens.empty() && is_punctuation(tokens.back())) tokens.pop_back();
  Tokens kept;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    Token& token = tokens[i];
    if (token.is("&")) {
      const Token& next = tokens[i + 1];
      if (kept.empty() || kept.back().kind == Kind::symbol || kept.back().kind == Kind::open ||
          is_operator(next) || next.starts_guard() || next.is("&"))
        continue;
      token.text = "&&";
    }
    if (!kept.empty() && kept.back().is("not") && token.is_any({"=", "≡", "∣", "|", "in"})) {
      kept.back().text = token.is("=") ? "!=" : token.is("≡") ? "≢" : token.is("in") ? "∉" : "∤";
      kept.back().end = token.end;
    } else if (token.kind == Kind::close && token.text == "{" && kept.size() > 1 && kept.back().is("'")) {
      // f^{\prime} is f'.
      const auto mark = std::find_if(kept.rbegin(), kept.rend(), [](const Token& t) { return !t.is("'"); });
      if (mark->opens("{") && mark + 1 != kept.rend() && mark[1].is("^"))
        kept.erase(mark.base() - 2, mark.base());
      else
        kept.push_back(std::move(token));
    } else {
      kept.push_back(std::move(token));
    }
  }
  tokens = std::move(kept);
}

SourcePointer clean(const Source& source) {
  return std::make_shared<Source>(decode(source.name, source.text));
}

} // namespace

bool strip_generators_head(Statement& statement) {
  Tokens& tokens = statement.tokens;
  if (tokens.size() < 2 || !tokens[0].is_word("A") || !tokens[1].is("=")) return false;
  tokens.erase(tokens.begin(), tokens.begin() + 2);
  return true;
}

std::vector<Statement> read_statements(const Source& file) {
  const SourcePointer source = clean(file);
  const Tokens tokens = Lexer(source, Layout::file).tokens();
  std::vector<Statement> statements;
  bool latex = false;
  for (auto from = tokens.begin(); from != tokens.end();) {
    const Span span{source, from->begin, from->end};
    if (from->kind == Kind::keyword) {
      const bool marked =
          !statements.empty() && statements.back().misprint && statements.back().tokens.empty();
      if (marked && from->text != "claim") throw bad_input("'misprint' must come before a claim", span);
      if (!marked) statements.push_back({source, {}, from->text == "misprint", {}, span});
      if (from->text != "misprint") statements.back().keyword = from->text;
      latex = false;
    }
    if (from->kind == Kind::keyword || from->kind == Kind::line_end || from->is("&")) {
      ++from;
      continue;
    }
    const auto to = std::find_if(from, tokens.end(), [](const Token& token) {
      return token.kind == Kind::line_end || token.kind == Kind::keyword;
    });
    const Line line(&*from, static_cast<std::size_t>(to - from));
    if (statements.empty() || !goes_on(statements.back(), line, latex)) {
      statements.push_back({source, {}, false, {}, span});
      latex = false;
    }
    statements.back().tokens.insert(statements.back().tokens.end(), from, to);
    const std::string_view typed =
        std::string_view(source->text).substr(from->begin, line.back().end - from->begin);
    latex = latex || typed.find_first_of("\\&{") != std::string_view::npos;
    from = to;
  }
  for (Statement& statement : statements) {
    tidy(statement.tokens);
    if (!statement.misprint && is_one_of(statement.keyword, {"", "let"}) && strip_generators_head(statement))
      statement.keyword = "A";
  }
  return statements;
}

Statement read_formula(const Source& text, const std::string& keyword) {
  const SourcePointer source = clean(text);
  Statement statement{source, keyword, false, Lexer(source, Layout::formula).tokens(), {source, 0, 0}};
  tidy(statement.tokens);
  return statement;
}

} // namespace sylvester
