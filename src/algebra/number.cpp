#include "algebra/number.hpp"

#include <cln/integer_io.h>
#include <cln/real.h>

#include <algorithm>
#include <sstream>

namespace sylvester {

std::optional<std::int64_t> to_int64(const Integer& value) {
  if (cln::integer_length(value) > 63) return std::nullopt;
  return cln::cl_I_to_long(value);
}

std::optional<Integer> to_integer(const Rational& value) {
  if (cln::denominator(value) != 1) return std::nullopt;
  return cln::numerator(value);
}

Rational real_part(const Number& value) { return cln::rational(cln::realpart(value)); }
Rational imaginary_part(const Number& value) { return cln::rational(cln::imagpart(value)); }

std::optional<Rational> to_rational(const Number& value) {
  if (!cln::zerop(cln::imagpart(value))) return std::nullopt;
  return real_part(value);
}

std::size_t bit_length(const Integer& value) { return cln::integer_length(cln::abs(value)); }

std::optional<Integer> parse_integer(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) return std::nullopt;
  return Integer(std::string(text).c_str());
}

std::string to_string(const Integer& value) {
  if (const auto small = to_int64(value)) return std::to_string(*small);
  std::ostringstream out;
  cln::print_integer(out, 10, value);
  return out.str();
}

std::string to_string(const Rational& value) {
  if (const auto whole = to_integer(value)) return to_string(*whole);
  return to_string(cln::numerator(value)) + "/" + to_string(cln::denominator(value));
}

std::string to_string(const Number& value) {
  const Rational re = real_part(value);
  const Rational im = imaginary_part(value);
  if (cln::zerop(im)) return to_string(re);
  const std::string multiple = (cln::abs(im) == 1 ? "" : to_string(cln::abs(im)) + "*") + "sqrt(-1)";
  if (cln::zerop(re)) return (cln::minusp(im) ? "-" : "") + multiple;
  return to_string(re) + (cln::minusp(im) ? " - " : " + ") + multiple;
}

} // namespace sylvester
