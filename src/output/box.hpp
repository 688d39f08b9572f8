// LaTeX mathematics with an estimate of its size, and the places where a line may break.
// Widths are in ems of Computer Modern, and err on the wide side.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sylvester {

struct Glyphs {
  std::string text;
  double width = 0;
  double glue = 0; ///< the part of the width that is space around operators, which scripts leave out

  Glyphs& operator+=(const Glyphs& more);
  double script_width() const { return 0.84 * (width - glue) + 0.05; }
};

/// A binary operator and a relation, with their spaces.
Glyphs operation(const std::string& symbol);
Glyphs relation(const std::string& symbol);
/// Letters and digits in roman type.
double upright_width(std::string_view text);
double italic_width(char letter);

enum class Height : std::uint8_t { line, fraction, taller };

class Box {
public:
  /// What a break interrupts: a product goes on with ×, and digits end in a backslash.
  enum class Cut : std::uint8_t { plain, product, digits };

  Box(Glyphs glyphs = {}, Height height = Height::line);
  Box& operator+=(const Box& more);
  /// Allows a break here; the lower the rank, the better the place. `joint` is written if there is none.
  Box& gap(int rank, Cut cut = Cut::plain, Glyphs joint = {});
  /// Makes the breaks so far less welcome, as inside a bracket.
  Box& deepen();

  Height height() const { return height_; }
  double width() const;
  /// The width after the last possible break.
  double tail_width() const { return pieces_.back().body.width; }
  /// All on one line.
  Glyphs flat() const;
  /// The first line has `first` ems, and the others have `rest`.
  std::vector<std::string> lines(double first, double rest) const;

private:
  struct Piece {
    Glyphs body;
    Glyphs joint = {};
    int rank = 0;
    Cut cut = Cut::plain;
  };
  std::size_t line_end(std::size_t from, double room) const;

  std::vector<Piece> pieces_;
  Height height_;
};

inline Box operator+(Box a, const Box& b) { return std::move(a += b); }

} // namespace sylvester
