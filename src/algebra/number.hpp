// Exact numbers, from CLN. Never share one between threads: its reference count is not atomic.
#pragma once

#include <cln/complex.h>
#include <cln/integer.h>
#include <cln/rational.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sylvester {

using Integer = cln::cl_I;
using Rational = cln::cl_RA;
/// A Gaussian rational. No floating-point value is ever stored in one.
using Number = cln::cl_N;

/// CLN's own constructor from `int` silently truncates on some platforms; this one does not.
inline Integer integer(std::int64_t value) { return {static_cast<long>(value)}; }
std::optional<std::int64_t> to_int64(const Integer& value);
std::optional<Integer> to_integer(const Rational& value);
std::optional<Rational> to_rational(const Number& value);
Rational real_part(const Number& value);
Rational imaginary_part(const Number& value);
/// The number of binary digits of |value|.
std::size_t bit_length(const Integer& value);

/// Decimal digits with an optional minus sign; anything else gives nothing.
std::optional<Integer> parse_integer(std::string_view text);
std::string to_string(const Integer& value);
std::string to_string(const Rational& value);
/// For example `3/2 - 2*sqrt(-1)`, which the language reads back.
std::string to_string(const Number& value);

} // namespace sylvester
