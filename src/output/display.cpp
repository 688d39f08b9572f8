// Whole displays. What fits on a line stays on one, and a small table is a `cases`. The rest becomes an
// `align*`, which a page may break, with one equation for each row of a table.
#include "output/formula.hpp"
#include "output/typesetter.hpp"

namespace sylvester {
namespace {

constexpr double indent = 2;          // of a continued line
constexpr double slack = 5;           // for the signs around something unbreakable
constexpr double safety = 0.6;        // for the mark after digits, and the error of the estimates
constexpr std::size_t most_rows = 12; // of a `cases`, which no page can break

std::string one_line(const Box& box) { return "\\[\n  " + box.flat().text + "\n\\]\n"; }

/// Each line is a pair of columns. TeX holds a whole `align*` in memory, so a long one comes in parts.
std::string aligned(const std::vector<std::string>& lines, const std::string& left) {
  constexpr std::size_t most_lines = 400;
  std::string text;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const bool starts = i % most_lines == 0;
    if (starts) text += "\\begin{align*}\n";
    text += (starts && lines[i].starts_with('&') && !left.empty() ? "  \\hphantom{" + left + "} " : "  ") +
            lines[i];
    text += i + 1 == lines.size() || (i + 1) % most_lines == 0 ? "\n\\end{align*}\n" : " \\\\\n";
  }
  return text;
}

void add_lines(std::vector<std::string>& lines, const std::string& left, const Box& box, double room) {
  const std::size_t first = lines.size();
  for (const std::string& line : box.lines(room - safety, room - indent - safety))
    lines.push_back((lines.size() > first ? "&\\qquad"
                     : left.empty()       ? "&"
                                          : left + " &") +
                    std::string(line.starts_with(' ') ? "" : " ") + line);
}

bool is_guarded(const Row& row) { return row.otherwise || !is_always(row.guard); }

Box guard_of(const Row& row, const Typesetter& typesetter) {
  return row.otherwise ? Typesetter::otherwise() : typesetter.guard(row.guard);
}

std::optional<Box> unbroken(const Expr& left, const std::vector<Row>& rows) {
  const Typesetter typesetter;
  const Box start = typesetter.side(left) + relation("=");
  if (rows.size() == 1 && !is_guarded(rows[0])) return start + typesetter.side(rows[0].value);
  if (rows.size() == 1)
    return start + typesetter.side(rows[0].value) + Glyphs{" \\quad ", 1} + guard_of(rows[0], typesetter);
  if (rows.size() > most_rows) return std::nullopt;
  std::vector<TableRow> table;
  for (const Row& row : rows) table.push_back({typesetter.side(row.value), guard_of(row, typesetter)});
  return start + Typesetter::cases(table);
}

} // namespace

std::string latex_display(const Expr& left, const std::vector<Row>& rows, double width) {
  if (rows.empty()) return latex_display(left, width);
  if (const std::optional<Box> box = unbroken(left, rows); box && box->width() + safety <= width)
    return one_line(*box);

  // A narrow left side has a column of its own.
  const Glyphs column = Typesetter().side(left).flat();
  const bool in_column = column.width <= width / 5;
  const double room = in_column ? width - column.width : width;
  const Typesetter typesetter(room - indent - slack);
  std::vector<std::string> lines;
  for (const Row& row : rows) {
    Box box = in_column ? Box() : typesetter.side(left).gap(-1);
    box += Box(relation("=")) + typesetter.side(row.value);
    if (is_guarded(row)) box.gap(-5, Box::Cut::plain, {" \\quad ", 1}) += guard_of(row, typesetter);
    add_lines(lines, in_column ? column.text : "", box, room);
  }
  return aligned(lines, in_column ? column.text : "");
}

std::string latex_display(const Expr& e, double width) {
  if (const Box box = Typesetter().whole(e); box.width() + safety <= width) return one_line(box);
  if (e.is(Op::equal) && !e[0].is(Op::mod)) return latex_display(e[0], {{e[1]}}, width);
  std::vector<std::string> lines;
  add_lines(lines, "", Typesetter(width - indent - slack).whole(e), width);
  return aligned(lines, "");
}

} // namespace sylvester
