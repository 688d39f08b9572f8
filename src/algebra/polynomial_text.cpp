// The expanded text of a polynomial, straight from FLINT's storage: a result may have 10^5 terms.
#include "algebra/polynomial_data.hpp"

#include <array>
#include <charconv>
#include <cstring>

namespace sylvester {
namespace {

void append(std::string& text, ulong n) {
  std::array<char, 20> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), n).ptr);
}

/// For n ≥ 0.
void append(std::string& text, const fmpz* n) {
  if (!COEFF_IS_MPZ(*n)) return append(text, static_cast<ulong>(*n));
  const std::size_t start = text.size();
  text.resize(start + fmpz_sizeinbase(n, 10) + 2);
  fmpz_get_str(text.data() + start, 10, n);
  text.resize(start + std::strlen(text.data() + start));
}

} // namespace

std::string Polynomial::text() const {
  if (is_zero()) return "0";
  const Ring& ring = *data_->ring;
  std::string text;
  text.reserve(size() * (32 + 6 * ring.width())); // copying a growing text would take a fifth of `ct`
  std::vector<ulong> exponents(ring.width());
  FlintRational coefficient;
  fmpq* c = coefficient.get();
  for (slong i = 0; i < data_->value->zpoly->length; ++i) {
    fmpq_mpoly_get_term_coeff_fmpq(c, data_->value, i, ring.context);
    fmpq_mpoly_get_term_exp_ui(exponents.data(), data_->value, i, ring.context);
    const bool negative = fmpq_sgn(c) < 0;
    text += i == 0 ? (negative ? "-" : "") : (negative ? " - " : " + ");
    fmpq_abs(c, c);
    const std::size_t start = text.size();
    if (fmpz_is_one(&c->num) == 0) append(text, &c->num);
    for (std::size_t v = 0; v < ring.names.size(); ++v) {
      if (exponents[v] == 0) continue;
      if (text.size() > start) text += '*';
      text += ring.names[v];
      if (exponents[v] > 1) append(text += '^', exponents[v]);
    }
    if (text.size() == start) text += '1';
    if (fmpz_is_one(&c->den) == 0) append(text += '/', &c->den);
  }
  return text;
}

} // namespace sylvester
